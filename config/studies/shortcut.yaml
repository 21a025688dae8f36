# Spends the result of equivalent-stability.yaml, which must have run: one stability per wind speed, on fresh seeds.
# That is 132 runs in place of 4,488. Add `solver: openfast` and your deck to make them with OpenFAST.
#
#   snakemake --cores all --configfile config/studies/shortcut.yaml

results: results-shortcut
wind_speeds: 4 to 25 step 1
zeta_by_speed:
  summary: results-equivalent-stability/summary.nc
  channel: RootMyb1
first_seed: 7
seeds: 6
inflows:
  stability:
    turbulence: {equivalent_wohler: 12}
