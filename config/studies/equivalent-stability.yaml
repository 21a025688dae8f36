# Holtslag, Bierbooms and van Bussel (2014), "Definition of the equivalent atmospheric stability for wind turbine
# fatigue load assessment", at full size: 4,620 runs. The inflows and the illustrative site are those of config.yaml.
#
#   snakemake --cores all --configfile config/studies/equivalent-stability.yaml

results: results-equivalent-stability
wind_speeds: 4 to 25 step 1
zetas: [-10 to -2 step 1, -1 to 1 step 0.1, 2 to 5 step 1]
seeds: 6
