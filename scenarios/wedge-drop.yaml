name: wedge-drop
description: A 30° wedge falls into water at 3 m/s, and opens a cavity behind its edges.
spacing: 0.03
refine:
  - { near: wedge, spacing: 0.005, within: 0.02 }
time: { end: 0.5 }
fluids:
  - name: water
    shape: { box: { min: [0, 0], max: [2, 0.6] } }
bodies:
  - name: tank
    shape: { box: { min: [0, 0], max: [2, 1.2] } }
    container: true
    open: true
  - name: wedge
    type: rigid
    shape: { wedge: { apex: [1, 0.62], deadrise: 30, width: 0.5 } }
    density: 600
    velocity: [0, -3]
    free: [y]
probes:
  - { name: peak, maxPressure: wedge }
output: { every: 0.005 }
picture: { field: speed }
