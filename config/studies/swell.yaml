# Kalvig and others (2014) on wave-influenced wind: swell of 4 m by 100 m with the wind, against it, and a flat sea.
# The first three inflows are the paper's steady cases. The other three add ordinary offshore turbulence.
#
#   snakemake --cores all --configfile config/studies/swell.yaml

results: results-swell
wind_speeds: [7.1775]                 # at the hub, for 8 m/s at 400 m
zetas: [0]
seeds: 12
transient: 64                         # so that the record holds 83 whole periods of 8 s
builtin: {blade_forces: true}

inflows:
  with:
    <<: &steady {spectrum: {model: steady}, profile: {model: neutral-log}, surface_layer: {roughness: 2.0e-4}}
    swell: &with [{amplitude: 4, length: 100, direction: 0}]
  against:
    <<: *steady
    swell: &against [{amplitude: 4, length: 100, direction: 180}]
  flat: *steady
  turbulent-with:
    <<: &turbulent {profile: {model: neutral-log}, surface_layer: {roughness: 2.0e-4}}
    swell: *with
  turbulent-against:
    <<: *turbulent
    swell: *against
  turbulent-flat: *turbulent
baseline: turbulent-flat

site:
  name: neutral air, not measured
  weibull: {scale: 10.5, shape: 2.2}
  stability: {wind_speeds: [7], classes: [0], shares: [[1]]}

fatigue:
  channels: {RootMyb1: 12, RootMxb1: 12, TwrBsMyt: 3, TwrBsMxt: 3, YawBrMyp: 3, LSShftTq: 3}
