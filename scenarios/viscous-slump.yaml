name: viscous-slump
description: A block of syrup spreads over a floor that it sticks to.
spacing: 0.002
time: { end: 20 }
fluids:
  - name: syrup
    shape: { box: { min: [-0.04, 0], max: [0.04, 0.06] } }
    density: 1400
    viscosity: 50
bodies:
  - name: floor
    shape: { box: { min: [-0.25, -0.01], max: [0.25, 0] } }
    wall: no-slip
probes:
  - { name: front, front: x }
  - { name: height, level: [0] }
output: { every: 0.2 }
picture: { field: speed }
