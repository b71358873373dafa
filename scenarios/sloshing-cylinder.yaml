name: sloshing-cylinder
description: An upright cylinder is swirled like a glass of wine, and a wave runs round its wall.
space: 3d
spacing: 0.03
time: { end: 5 }
fluids:
  - name: water
    shape: { box: { min: [-0.3, -0.3, 0], max: [0.3, 0.3, 0.25] } }
bodies:
  - name: tank
    shape: { cylinder: { from: [0, 0, 0], to: [0, 0, 0.55], radius: 0.3 } }
    container: true
    open: true
    motion: { x: "0.007*tanh(t)*cos(6.8*t)", y: "0.007*tanh(t)*sin(6.8*t)" }
probes:
  - { name: east, level: [0.28, 0], on: tank }
  - { name: north, level: [0, 0.28], on: tank }
output: { every: 0.04 }
