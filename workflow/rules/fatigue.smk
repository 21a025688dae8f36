rule count_cycles:
    input:
        plan.loads_of,
    output:
        layout.counts(),
    log:
        layout.log(layout.counts()),
    # Ahead of make_boxes, so that a channel that cannot be counted stops the campaign early.
    priority: 1
    resources:
        mem_mb=500,
        runtime=plan.count_minutes,
    params:
        settings=plan.count_settings,
    message:
        "Cycles: {wildcards.inflow}, {wildcards.wind_speed} m/s"
    shell:
        "{STEP:q} count_cycles {output:q} <<< {params.settings:q} > {log:q} 2>&1"


rule summarise_campaign:
    input:
        plan.counts,
    output:
        **layout.summaries,
        stamp=plan.stamp,
    log:
        layout.log(layout.summaries["netcdf"]),
    resources:
        mem_mb=1000,
        runtime=15,
    params:
        settings=plan.summary_settings,
    message:
        "Summary"
    shell:
        "{STEP:q} summarise_campaign {output.netcdf:q} {input:q} <<< {params.settings:q} > {log:q} 2>&1"


rule draw_figures:
    input:
        layout.summaries["netcdf"],
    output:
        [layout.figure(name) for name in FIGURE_NAMES],
    log:
        layout.log(str(layout.root / "figures")),
    resources:
        mem_mb=1000,
        runtime=10,
    message:
        "Figures"
    shell:
        "{STEP:q} draw_figures {layout.root:q} {input:q} <<< {{}} > {log:q} 2>&1"
