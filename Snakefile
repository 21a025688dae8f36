# zetaload: from wind boxes to lifetime fatigue loads. config/README.md describes the config.

from snakemake.utils import min_version

min_version("9.11")


include: "workflow/rules/common.smk"
include: "workflow/rules/simulation.smk"
include: "workflow/rules/fatigue.smk"


rule all:
    default_target: True
    input:
        plan.targets,
