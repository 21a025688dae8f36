format_version: 1
name: NREL 5 MW on the OC4 DeepCwind semisubmersible
source: >-
  Platform and moorings from Robertson and others (2014), NREL/TP-5000-60601; tower and controller gains from Jonkman
  (2010), NREL/TP-500-47535; both as in the National Renewable Energy Laboratory's OpenFAST deck (Apache-2.0). The
  hydrodynamic coefficients are computed with Capytaine by tools/make_oc4_hydrodynamics.py.
based_on: nrel5mw
# Slower than the platform's pitch, and with constant torque, so that the controller does not feed that motion.
controller:
  constant_power: false
  pitch_gains: |
    pitch  proportional  integral
    0      0.006275604   0.0008965149
tower:
  base_height: 10.0
  beam:
    sections: |
      fraction  mass     stiffness_x  stiffness_y  twist
      0         4667     6.03903e+11  6.03903e+11  0
      0.1       4345.28  5.17644e+11  5.17644e+11  0
      0.2       4034.76  4.40925e+11  4.40925e+11  0
      0.3       3735.44  3.73022e+11  3.73022e+11  0
      0.4       3447.32  3.13236e+11  3.13236e+11  0
      0.5       3170.4   2.60897e+11  2.60897e+11  0
      0.6       2904.69  2.15365e+11  2.15365e+11  0
      0.7       2650.18  1.76028e+11  1.76028e+11  0
      0.8       2406.88  1.42301e+11  1.42301e+11  0
      0.9       2174.77  1.1363e+11   1.1363e+11   0
      1         1953.87  8.9488e+10   8.9488e+10   0
    modes_x:
    - {shape: [1.1533, -0.8622, 1.8042, -1.5035, 0.4082], damping: 0.01}
    - {shape: [19.1169, -6.8956, -8.185, -5.1085, 2.0722], damping: 0.01}
    modes_y:
    - {shape: [1.1438, -0.874, 1.8388, -1.5306, 0.422], damping: 0.01}
    - {shape: [11.2222, -3.2615, -5.1208, -0.86, -0.9798], damping: 0.01}
  outline: |
    height  diameter  drag_coefficient
    10      6.5       1
    17.76   6.24      1
    25.52   5.97      1
    33.28   5.71      1
    41.04   5.45      1
    48.8    5.18      1
    56.56   4.92      1
    64.32   4.66      1
    72.08   4.4       1
    79.84   4.13      1
    87.6    3.87      1
floater:
  water_depth: 200.0
  mass: 1.3473e7
  centre_of_mass: [0.0, 0.0, -13.46]
  inertia: [6.827e9, 6.827e9, 1.226e10]
  displaced_volume: 13917.0
  wamit: oc4
  transient: 240.0
  lines:
  - {fairlead: [20.434, 35.393, -14.0], anchor: [418.8, 725.383],
     length: 835.35, mass: 113.35, diameter: 0.0766, stiffness: 7.536e8, drag_coefficient: 2.0}
  - {fairlead: [-40.868, 0.0, -14.0], anchor: [-837.6, 0.0],
     length: 835.35, mass: 113.35, diameter: 0.0766, stiffness: 7.536e8, drag_coefficient: 2.0}
  - {fairlead: [20.434, -35.393, -14.0], anchor: [418.8, -725.383],
     length: 835.35, mass: 113.35, diameter: 0.0766, stiffness: 7.536e8, drag_coefficient: 2.0}
  members:
  # main column
  - {start: [0.0, 0.0, -20.0], end: [0.0, 0.0, 10.0], diameter: 6.5, drag_coefficient: 0.56}
  # upper columns
  - {start: [14.434, 25.0, -14.0], end: [14.434, 25.0, 12.0], diameter: 12.0, drag_coefficient: 0.61}
  - {start: [-28.867, 0.0, -14.0], end: [-28.867, 0.0, 12.0], diameter: 12.0, drag_coefficient: 0.61}
  - {start: [14.434, -25.0, -14.0], end: [14.434, -25.0, 12.0], diameter: 12.0, drag_coefficient: 0.61}
  # base columns
  - {start: [14.434, 25.0, -20.0], end: [14.434, 25.0, -14.0], diameter: 24.0, drag_coefficient: 0.68}
  - {start: [-28.867, 0.0, -20.0], end: [-28.867, 0.0, -14.0], diameter: 24.0, drag_coefficient: 0.68}
  - {start: [14.434, -25.0, -20.0], end: [14.434, -25.0, -14.0], diameter: 24.0, drag_coefficient: 0.68}
  # pontoons between the base columns
  - {start: [-18.475, -6.0, -17.0], end: [4.041, -19.0, -17.0], diameter: 1.6, drag_coefficient: 0.63}
  - {start: [14.434, -13.0, -17.0], end: [14.434, 13.0, -17.0], diameter: 1.6, drag_coefficient: 0.63}
  - {start: [4.041, 19.0, -17.0], end: [-18.475, 6.0, -17.0], diameter: 1.6, drag_coefficient: 0.63}
  # pontoons to the main column
  - {start: [1.625, 2.815, -17.0], end: [8.435, 14.61, -17.0], diameter: 1.6, drag_coefficient: 0.63}
  - {start: [-3.25, 0.0, -17.0], end: [-16.87, 0.0, -17.0], diameter: 1.6, drag_coefficient: 0.63}
  - {start: [1.625, -2.815, -17.0], end: [8.435, -14.61, -17.0], diameter: 1.6, drag_coefficient: 0.63}
  # cross braces
  - {start: [1.625, 2.815, -16.2], end: [11.435, 19.806, 9.13], diameter: 1.6, drag_coefficient: 0.63}
  - {start: [-3.25, 0.0, -16.2], end: [-22.87, 0.0, 9.13], diameter: 1.6, drag_coefficient: 0.63}
  - {start: [1.625, -2.815, -16.2], end: [11.435, -19.806, 9.13], diameter: 1.6, drag_coefficient: 0.63}
  heave_plates:
  - {centre: [14.434, 25.0, -20.0], diameter: 24.0, drag_coefficient: 4.8}
  - {centre: [-28.867, 0.0, -20.0], diameter: 24.0, drag_coefficient: 4.8}
  - {centre: [14.434, -25.0, -20.0], diameter: 24.0, drag_coefficient: 4.8}
