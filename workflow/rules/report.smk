from zetaload.campaign.plan.plan import job_settings
from zetaload.report.catalogue import FIGURES, INFLOW, INFLOW_CHECK_CAPTION, TABLES, Listing
from zetaload.report.pages import page_content
from zetaload.report.sources import report_sources

figure_list, table_list = Listing(FIGURES, "Figure"), Listing(TABLES, "Table")
# The templates in ../report can reach nothing but the config.
config["report"] = {
    "figures": figure_list,
    "tables": table_list,
    "page_content": page_content,
    "inflow_check": INFLOW_CHECK_CAPTION,
}


rule check_inflow:
    input:
        lambda wildcards: plan.typical_wind(wildcards.inflow).inflow.flow_files,
    output:
        figure=report(
            layout.check("png"),
            caption="../report/inflow_check.rst",
            category=INFLOW,
            labels={"content": "Figure: {inflow}"},
        ),
        table=report(
            layout.check("html"),
            caption="../report/inflow_check.rst",
            category=INFLOW,
            labels={"content": "Table: {inflow}"},
        ),
    log:
        layout.log(layout.check("png")),
    # Last, when the summary and the figures leave the other cores idle.
    priority: -1
    resources:
        **plan.requests["check_inflow"],
    params:
        step=STEP,
        settings=untracked(plan.check_settings),
    message:
        "Inflow check: {wildcards.inflow}"
    shell:
        "{params.step:q} report.jobs.check_inflow {output.figure:q} {output.table:q} <<< {params.settings:q} > {log:q} 2>&1"


rule draw_figures:
    input:
        plan.report_inputs,
        list(plan.actuator_line.files),
    output:
        figures=report(
            directory(layout.figures),
            patterns=["{name}.png"],
            caption="../report/figure.rst",
            category=figure_list.category,
            labels=figure_list.labels,
        ),
        tables=report(
            directory(layout.tables),
            patterns=["{name}.html"],
            caption="../report/table.rst",
            category=table_list.category,
            labels=table_list.labels,
        ),
    log:
        layout.log(layout.figures),
    resources:
        **plan.requests["draw_figures"],
    params:
        step=STEP,
        cores=untracked(lambda wildcards: local_cores()),
        settings=lambda wildcards: job_settings(sources=report_sources(plan)),
    message:
        "Figures and tables"
    shell:
        "ZETALOAD_JOB_CORES={params.cores} {params.step:q} report.jobs.draw_figures {output.figures:q} {output.tables:q} <<< {params.settings:q} > {log:q} 2>&1"
