rule make_boxes:
    output:
        directory(layout.boxes()) if plan.config.keep_boxes else temp(directory(layout.boxes())),
    log:
        layout.log(layout.boxes()),
    resources:
        mem_mb=plan.block_memory_mb,
        runtime=plan.block_minutes,
    params:
        settings=plan.box_settings,
    message:
        "Boxes: {wildcards.inflow}, {wildcards.wind_speed} m/s, zeta {wildcards.zeta}, seeds {wildcards.first}-{wildcards.last}"
    shell:
        "{STEP:q} make_boxes {output:q} <<< {params.settings:q} > {log:q} 2>&1"


rule simulate_cases:
    input:
        plan.boxes_of,
    output:
        directory(layout.loads()),
    log:
        layout.log(layout.loads()),
    # Ahead of make_boxes, so that there is never more than a block of boxes for each core.
    priority: 2
    resources:
        mem_mb=plan.block_memory_mb,
        runtime=plan.block_minutes,
    params:
        settings=plan.simulation_settings,
    message:
        "Loads: {wildcards.inflow}, {wildcards.wind_speed} m/s, zeta {wildcards.zeta}, seeds {wildcards.first}-{wildcards.last}"
    shell:
        "{STEP:q} simulate_cases {output:q} {input:q} <<< {params.settings:q} > {log:q} 2>&1"
