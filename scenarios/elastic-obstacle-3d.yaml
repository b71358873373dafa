name: elastic-obstacle-3d
description: A dam break bends a rubber plate that stands in the middle of its channel, and flows round it.
space: 3d
spacing: 0.015
time: { end: 0.6 }
fluids:
  - name: water
    shape: { box: { min: [0, 0, 0], max: [0.146, 0.146, 0.292] } }
    density: 1000
bodies:
  - name: tank
    shape: { box: { min: [0, 0, 0], max: [0.584, 0.146, 0.584] } }
    container: true
    open: true
  - name: obstacle
    type: elastic
    shape: { box: { min: [0.292, 0.033, 0], max: [0.304, 0.113, 0.08] } }
    density: 2500
    young: 1.0e6
    poisson: 0
    clamp: [{ box: { min: [0.28, 0, -0.001], max: [0.32, 0.146, 0.0001] } }]
probes:
  - { name: tip, displacement: [0.292, 0.073, 0.08], on: obstacle }
output: { every: 0.01 }
