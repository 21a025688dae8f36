# snakemake --profile profiles/slurm
executor: slurm
jobs: 100               # allocations in the queue at a time

# Your cluster's settings:
# default-resources:
#   slurm_account: my-project
#   slurm_partition: normal

# A block's boxes and simulations share an allocation, and so do this many blocks. Job arrays stay off: version 2.8 of
# the plugin can wait for ever on a batch that is not full.
groups:
  make_boxes: cases
  simulate_cases: cases
  count_cycles: counts
  summarise_campaign: summary
  draw_figures: summary
group-components:
  cases: 16
  counts: 16
# The plugin runs an allocation's jobs one after another. With one lane it asks for one CPU, and for the sum of their times.
resources:
  lanes: 1

retries: 2              # each with twice the memory and time; finished cases are kept
latency-wait: 60        # seconds for a node's files to show on the login node
slurm-pass-command-as-script: true
slurm-init-seconds-before-status-checks: 10
