# For one machine. Snakemake reads this by itself; flags on the command line win.
cores: all
# The default scheduler solves an integer program for every job that it starts, which takes longer than the job.
scheduler: greedy
rerun-incomplete: true
show-failed-logs: true
