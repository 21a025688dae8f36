# All that the workflow takes from Snakemake beyond its documented interface. That is why pyproject.toml caps its
# version: before raising the cap, run the tests under .ci/slurm.

import sys
from pathlib import Path

# `config` has merged these already, by rules that lose keys.
CONFIG_FILES = workflow.overwrite_configfiles
CONFIG_VALUES = workflow.config_settings.config

IS_CLUSTER_JOB = workflow.remote_exec
# A cluster job is told its rules on the command line, and nothing else shows them this early.
MAKES_AND_USES_BOXES = IS_CLUSTER_JOB and {"make_boxes", "simulate_cases"} <= set(sys.argv)
WORDS_SENT_TO_CLUSTER = [
    Path.cwd(),
    workflow.main_snakefile,
    *CONFIG_FILES,
    *(workflow.config_settings.config_args or ()),
]

# The directive `wildcard_constraints:` takes no dict.
constrain_wildcards = workflow.global_wildcard_constraints


def submits_to_cluster():
    """It is known only once the run starts."""
    return workflow.non_local_exec


def local_cores():
    """Those of the whole run on this machine, or 1 on a cluster. It is known only once the run starts."""
    return 1 if IS_CLUSTER_JOB else workflow.resource_settings.cores or 1


def forced_simulations():
    """The wildcards of the jobs that the user has told to simulate again. It is known only once the run starts."""
    asked = workflow.dag_settings
    if IS_CLUSTER_JOB or not (asked.forceall or {"make_boxes", "simulate_cases"} & set(asked.forcerun)):
        return []
    return [job.wildcards for job in workflow.dag.needrun_jobs() if job.name == "simulate_cases"]


def untracked(value_of):
    """A param whose change reruns nothing: Snakemake does not record one that takes `output`.

    It suits a job with a fingerprint in its path, which a move or an upgrade must not rerun.
    """
    return lambda wildcards, output: value_of(wildcards)
