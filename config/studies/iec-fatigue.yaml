# The whole life of the IEA 15 MW on its monopile: IEC 61400-1's fatigue load cases in wind and waves, with the damage
# of the tower's base and of the mudline. docs/studies.md says how much of it production alone misses.
#
#   snakemake --cores all --configfile config/studies/iec-fatigue.yaml

results: results-iec-fatigue
turbine: iea15mw-monopile
load_cases: iec
wind_speeds: 4 to 24 step 2
zetas: [0]
seeds: 6
box: {points_y: 21, points_z: 21, dt: 0.25}

# The normal turbulence model of the turbine's class, as the standard asks.
inflows:
  class-b:
    spectrum: {model: iec-kaimal}
    profile: {model: power-law, exponent: 0.14}
    turbulence: {model: iec-ntm, iec_class: B}

# ILLUSTRATIVE, like the site: a sea that grows with the wind, and meets it at an angle that is larger in light wind.
sea:
  wind_speeds: [2, 8, 14, 20, 26, 32]
  hs: [0.9, 1.2, 2.0, 3.1, 4.4, 5.8]
  tp: [6.5, 6.5, 7.2, 8.3, 9.5, 10.6]
  direction: [40, 30, 20, 15, 10, 10]

site:
  name: illustrative offshore site, not measured
  weibull: {scale: 10.5, shape: 2.2}
  stability: {wind_speeds: [10], classes: [0], shares: [[1]]}
  wind_rose:
    directions: [0, 45, 90, 135, 180, 225, 270, 315]
    shares: [[0.09, 0.07, 0.09, 0.08, 0.13, 0.23, 0.19, 0.12]]

# Each pair of moments also gives a rose: around the blade's root, the tower's base and the mudline.
fatigue:
  lifetime_years: 25
  channels:
    RootMyb1: 12
    RootMxb1: 12
    TwrBsMyt: &tower_base {wohler: 4, section: {diameter: 10, wall: 0.0395}, sn_curve: dnv-d-air}
    TwrBsMxt: *tower_base
    ReactMYss: &mudline {wohler: 4, section: {diameter: 10, wall: 0.0553}, sn_curve: dnv-d-cathodic}
    ReactMXss: *mudline
