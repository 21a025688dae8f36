rule make_boxes:
    output:
        directory(layout.boxes()) if plan.config.keeps_boxes else temp(directory(layout.boxes())),
    log:
        layout.log(layout.boxes()),
    group:
        CASE_GROUP
    resources:
        **plan.requests["make_boxes"],
    params:
        step=STEP,
        level=LEVEL,
        settings=untracked(plan.box_settings),
    message:
        "Boxes: {wildcards.inflow}, {wildcards.wind_speed} m/s, zeta {wildcards.zeta}{params.level}, seeds {wildcards.first}-{wildcards.last}"
    shell:
        "{params.step:q} campaign.jobs.make_boxes {output:q} <<< {params.settings:q} > {log:q} 2>&1"


rule simulate_cases:
    input:
        plan.boxes_of,
    output:
        directory(layout.loads()),
    log:
        layout.log(layout.loads()),
    # Ahead of make_boxes, so that there is never more than a block of boxes for each core.
    priority: 2
    group:
        CASE_GROUP
    resources:
        **plan.requests["simulate_cases"],
    params:
        step=STEP,
        level=LEVEL,
        run=RUN,
        settings=untracked(plan.simulation_settings),
    message:
        "Loads: {wildcards.inflow}, {wildcards.wind_speed} m/s, zeta {wildcards.zeta}{params.level}{params.run}, seeds {wildcards.first}-{wildcards.last}"
    shell:
        "{params.step:q} campaign.jobs.simulate_cases {output:q} {input:q} <<< {params.settings:q} > {log:q} 2>&1"
