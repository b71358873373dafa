name: elastic-wedge
description: A hull of two thin aluminium plates, held at the keel, hits water at 4 m/s.
spacing: 0.04
refine:
  - { near: hull, spacing: 0.004, within: 0.01 }
time: { end: 0.06 }
fluids:
  - name: water
    shape: { box: { min: [-1, -0.6], max: [1, 0] } }
bodies:
  - name: tank
    shape: { box: { min: [-1, -0.6], max: [1, 0.4] } }
    container: true
    open: true
  - name: keel
    type: rigid
    shape: { box: { min: [-0.015, 0.015], max: [0.015, 0.06] } }
    mass: 30
    velocity: [0, -4]
    free: [y]
  - name: hull
    type: elastic
    shape: { polygon: [[0, 0.005], [0.3, 0.114], [0.3, 0.118], [0, 0.009], [-0.3, 0.118], [-0.3, 0.114]] }
    density: 2700
    young: 7.0e10
    poisson: 0.33
    clamp: [{ box: { min: [-0.015, 0], max: [0.015, 0.06] } }]
    on: keel
probes:
  - { name: edge, displacement: [0.3, 0.116], on: hull }
output: { every: 0.0006 }
picture: { follow: keel, window: { min: [-0.45, -0.17], max: [0.45, 0.3] } }
