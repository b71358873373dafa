name: wedge-entry
description: A 30° wedge is driven into water at 1 m/s, with no gravity, so that the flow is self-similar.
gravity: [0, 0]
spacing: 0.2
refine:
  - { near: wedge, spacing: 0.002, within: 0.006 }
time: { end: 0.1 }
fluids:
  - name: water
    shape: { box: { min: [-3, -3], max: [3, 0] } }
    density: 1000
bodies:
  - name: tank
    shape: { box: { min: [-3, -3], max: [3, 1] } }
    container: true
    open: true
  - name: wedge
    shape: { wedge: { apex: [0, 0], deadrise: 30, width: 1.2 } }
    motion: { y: "-t" }
probes:
  - { name: peak, maxPressure: wedge }
output: { every: 0.002 }
picture: { window: { min: [-0.4, -0.25], max: [0.4, 0.17] } }
