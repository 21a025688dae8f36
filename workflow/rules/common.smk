import sys
from pathlib import Path

from zetaload.campaign.layout import FIGURE_NAMES
from zetaload.campaign.plan import plan_or_exit

# There is no `configfile:` here: Snakemake would merge two sites or two lists of inflows key by key, and take the last
# of two equal keys. The same files are read again by stricter rules.
DEFAULT_CONFIG = Path("config/config.yaml")
if not DEFAULT_CONFIG.is_file():
    DEFAULT_CONFIG = Path(workflow.basedir) / DEFAULT_CONFIG
plan = plan_or_exit([DEFAULT_CONFIG, *workflow.overwrite_configfiles], workflow.config_settings.config)
layout = plan.layout
config.clear()
config.update(plan.config.model_dump(mode="json"))

# A `script:` or `run:` job would import Snakemake again, which costs more than a case. -P keeps the user's own
# modules from shadowing ours. Snakemake holds BLAS and OpenMP to the job's one thread.
# This is no param, since moving the environment would then rerun every job.
STEP = [sys.executable, "-P", "-m", "zetaload.campaign.step"]

workflow.global_wildcard_constraints(**plan.wildcard_constraints)


onstart:
    print(f"zetaload: a campaign of {plan.config.case_count:,} cases, in {layout.root}", file=sys.stderr)
    print("After an installation, the first simulation compiles the solver: up to a minute.", file=sys.stderr)
    if not Path(plan.stamp).exists():
        layout.set_aside_summaries()


onsuccess:
    if Path(plan.stamp).exists() and Path(layout.summaries["text"]).exists():
        sys.stdout.reconfigure(errors="replace")
        print("", Path(layout.summaries["text"]).read_text(encoding="utf-8"), sep="\n", end="")
        print(
            f"All of it is in {layout.summaries['netcdf']}, with lifetime.csv and figures/ beside it.\n", flush=True
        )
