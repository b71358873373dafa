name: cylinder-entry
description: A cylinder of half the water's density hits it at 2.955 m/s (the set-up of Greenhow and Lin, 1983).
spacing: 0.015
refine:
  - { near: cylinder, spacing: 0.003, within: 0.01 }
time: { end: 0.2 }
fluids:
  - name: water
    shape: { box: { min: [-0.5, -0.3], max: [0.5, 0] } }
    density: 1000
bodies:
  - name: tank
    shape: { box: { min: [-0.5, -0.3], max: [0.5, 0.35] } }
    container: true
    open: true
  - name: cylinder
    type: rigid
    shape: { circle: { centre: [0, 0.055], radius: 0.055 } }
    density: 500
    velocity: [0, -2.955]
output: { every: 0.002 }
picture: { field: speed }
