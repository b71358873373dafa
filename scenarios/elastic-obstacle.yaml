name: elastic-obstacle
description: A dam break bends a rubber obstacle (the set-up of Walhorn et al., 2005).
spacing: 0.005
time: { end: 1 }
fluids:
  - name: water
    shape: { box: { min: [0, 0], max: [0.146, 0.292] } }
    density: 1000
bodies:
  - name: tank
    shape: { box: { min: [0, 0], max: [0.584, 0.584] } }
    container: true
    open: true
  - name: obstacle
    type: elastic
    shape: { box: { min: [0.292, 0], max: [0.304, 0.08] } }
    density: 2500
    young: 1.0e6
    poisson: 0
    clamp: [{ box: { min: [0.28, -0.001], max: [0.32, 0.0001] } }]
probes:
  - { name: tip, displacement: [0.292, 0.08], on: obstacle }
output: { every: 0.01 }
