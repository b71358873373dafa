name: flexible-baffle
description: A rubber baffle sways with the water in a rolling tank.
spacing: 0.006
time: { end: 5 }
fluids:
  - name: water
    shape: { box: { min: [-0.3, 0], max: [0.3, 0.115] } }
bodies:
  - name: tank
    shape: { box: { min: [-0.3, 0], max: [0.3, 0.35] } }
    container: true
    wall: { friction: 0.005 }
    motion: { angle: "4*sin(2*pi*t/1.21)*tanh(4*t)", pivot: [0, 0] }
  - name: baffle
    type: elastic
    shape: { box: { min: [-0.002, 0], max: [0.002, 0.1] } }
    density: 1100
    young: 6.0e6
    poisson: 0.45
    clamp: [{ box: { min: [-0.01, -0.001], max: [0.01, 0] } }]
    on: tank
probes:
  - { name: tip, displacement: [0, 0.1], on: baffle }
  - { name: level, level: [-0.29], on: tank }
output: { every: 0.025 }
picture: { field: vorticity }
