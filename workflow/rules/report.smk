from zetaload.campaign.report import FIGURES, TABLES, Listing, page_body

figure_list, table_list = Listing(FIGURES, "Figure"), Listing(TABLES, "Table")
# The templates in ../report can reach nothing but the config.
config["report"] = {"figures": figure_list, "tables": table_list, "page_body": page_body}


rule draw_figures:
    input:
        **plan.report_sources,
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
        settings=plan.figure_settings,
    message:
        "Figures and tables"
    shell:
        "{params.step:q} draw_figures {output.figures:q} {output.tables:q} <<< {params.settings:q} > {log:q} 2>&1"
