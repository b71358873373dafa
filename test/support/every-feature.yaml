# A moving tank, rigid bodies in contact, an elastic one with a history, refinement, and every kind of probe.
spacing: 0.025
refine:
  - { near: surface, spacing: 0.018, within: 0.01 }
time: { end: 0.6 }
fluids:
  - shape: { box: { min: [0, 0], max: [0.2, 0.25] } }
bodies:
  - name: tank
    shape: { box: { min: [0, 0], max: [0.7, 0.4] } }
    container: true
    open: true
    wall: { friction: 0.005 }
    motion: { file: every-feature.csv, time: t, x: x, angle: roll, pivot: [0.35, 0] }
  - { name: crate, type: rigid, shape: { box: { min: [0.24, 0], max: [0.3, 0.05] } }, density: 600 }
  - { name: ball, type: rigid, shape: { circle: { centre: [0.6, 0.06], radius: 0.03 } }, density: 400 }
  - name: reed
    type: elastic
    material: hypoelastic
    shape: { box: { min: [0.42, 0], max: [0.44, 0.09] } }
    density: 1200
    young: 1.0e6
    poisson: 0.3
    spacing: 0.02
    clamp: [{ box: { min: [0.4, -0.01], max: [0.46, 0] } }]
probes:
  - { name: wall, pressure: [0, 0.02], on: tank, size: 0.02 }
  - { name: level, level: [0.1], on: tank }
  - { name: front, front: x }
  - { name: tip, displacement: [0.42, 0.09], on: reed }
  - { name: peak, maxPressure: reed }
  - { name: flow, velocity: [0.1, 0.02] }
output: { every: 0.05 }
picture: { size: [400] }
