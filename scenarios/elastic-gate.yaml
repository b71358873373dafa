name: elastic-gate
description: Water pushes open a rubber gate that hangs from a wall (the set-up of Antoci et al., 2007).
spacing: 0.002
time: { end: 0.4 }
fluids:
  - name: water
    shape: { box: { min: [-0.1, 0], max: [0, 0.14] } }
    density: 1000
bodies:
  - name: tank
    shape: { line: [[-0.1, 0.16], [-0.1, 0], [0.15, 0]] }
  - name: wall
    shape: { box: { min: [0, 0.079], max: [0.005, 0.16] } }
  - name: gate
    type: elastic
    shape: { box: { min: [0, 0], max: [0.005, 0.079] } }
    density: 1100
    young: 1.0e7
    poisson: 0.4
    contactFriction: 0 # the real gate just clears the floor
    clamp: [{ box: { min: [-0.001, 0.079], max: [0.006, 0.08] } }]
probes:
  - { name: tip, displacement: [0.0025, 0], on: gate }
  - { name: level, level: [-0.05] }
output: { every: 0.004 }
