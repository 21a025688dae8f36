# yaml-language-server: $schema=schema.json
#
# The default campaign: a stability-aware offshore atmosphere against the IEC baseline, on the NREL 5 MW.
# Edit this file, or put your changes in another and pass it with --configfile. README.md describes every key.

results: results

# Every inflow runs at every wind speed, zeta and seed. One that ignores stability runs at zeta 0 only.
wind_speeds: 4 to 25 step 3           # m/s at hub height; or a list, [8, 11.4, 15]
operating_range: [3, 25]              # cut-in and cut-out: the end bins of wind speed stop here
zetas: [-6, -2, -0.5, 0, 0.5, 3]      # z/L at hub height: negative is unstable, positive is stable
seeds: 6
seeds_per_job: null                   # 6, or 1 with OpenFAST; the results do not depend on this

duration: 600                         # seconds that are counted
transient: 60                         # seconds before those, simulated and left out

inflows:
  # Holtslag, Bierbooms and van Bussel (2014): shear, turbulence level and spectrum all follow zeta.
  stability:
    spectrum: {model: holtslag-kaimal}
    profile: {model: stability-log}
    turbulence: {model: stability, equivalent_wohler: 12}
  # IEC 61400-3: one shear exponent, and the 90th percentile of neutral turbulence.
  iec:
    spectrum: {model: iec-kaimal}
    profile: {model: power-law, exponent: 0.14}
    turbulence: {model: iec-offshore, reference_intensity: 0.063}   # assumed: give your site's mean TI at 15 m/s
baseline: iec

box:                                  # centred on the hub; it must cover the rotor
  points_y: 31
  points_z: 31
  width: 145                          # m
  height: 145                         # m
  dt: 0.2                             # s
keep_boxes: false

turbine: nrel5mw                      # or the path of a turbine file
solver: builtin                       # or openfast, with: openfast: {deck: Main.fst, executable: openfast}

# ILLUSTRATIVE, not measured: shaped after Holtslag et al.'s description of their North Sea mast, which is unstable and
# widely spread in light wind and near neutral in strong wind. Put your own site here; that reruns no simulation.
site:
  name: illustrative offshore site, not measured
  weibull: {scale: 10.5, shape: 2.2}  # at hub height
  stability:                          # zeta is normal at each speed; interpolated between these speeds
    wind_speeds: [4, 8, 12, 16, 20, 25]
    mean: [-1.5, -0.8, -0.35, -0.12, -0.03, 0]
    std: [2.0, 1.4, 0.8, 0.45, 0.25, 0.15]

# A change here reruns no simulation either.
fatigue:
  channels:                           # OpenFAST's names, each with its Woehler exponent
    RootMyb1: 12                      # blade root, flapwise
    RootMxb1: 12                      # blade root, edgewise
    TwrBsMyt: 3                       # tower base, fore-aft
    TwrBsMxt: 3                       # tower base, side-side
    YawBrMyp: 3                       # tower top, tilt
    YawBrMzp: 3                       # tower top, yaw
    LSShftTq: 3                       # main shaft, torque
    RotThrust: 3                      # main shaft, thrust
  half_cycle_weight: 0.5
  lifetime_years: 20
  reference_cycles: 1e7
