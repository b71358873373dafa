name: falling-drop
description: A ball of water falls into a round tank, digs a crater, and throws up a jet.
space: axisymmetric
spacing: 0.01
refine:
  - { near: surface, spacing: 0.004, within: 0.008 }
time: { end: 1 }
fluids:
  - name: pool
    shape: { box: { min: [0, 0], max: [0.4, 0.25] } }
  - name: drop
    shape: { circle: { centre: [0, 0.45], radius: 0.05 } }
bodies:
  - name: tank
    shape: { box: { min: [0, 0], max: [0.4, 0.6] } }
    container: true
    open: true
probes:
  - { name: centre, level: [0] }
  - { name: floor, pressure: [0, 0] }
output: { every: 0.01 }
picture: { field: speed }
