name: falling-drop-3d
description: A ball of water falls into a round tank, digs a crater, and throws up a jet.
space: 3d
spacing: 0.025
refine:
  - { inside: { cylinder: { from: [0, 0, 0.12], to: [0, 0, 0.55], radius: 0.09 } }, spacing: 0.014 }
time: { end: 0.9 }
fluids:
  - name: pool
    shape: { cylinder: { from: [0, 0, 0], to: [0, 0, 0.2], radius: 0.3 } }
  - name: drop
    shape: { sphere: { centre: [0, 0, 0.42], radius: 0.06 } }
bodies:
  - name: tank
    shape: { cylinder: { from: [0, 0, 0], to: [0, 0, 0.4], radius: 0.3 } }
    container: true
    open: true
probes:
  - { name: centre, level: [0, 0] }
  - { name: floor, pressure: [0, 0, 0] }
output: { every: 0.01 }
