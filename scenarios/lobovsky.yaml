name: lobovsky
description: A dam break against a wall with pressure sensors (Lobovský et al., 2014, H = 0.3 m).
spacing: 0.0075
time: { end: 1.3 }
fluids:
  - name: water
    shape: { box: { min: [0, 0], max: [0.6, 0.3] } }
    density: 997
    viscosity: 0.000887
bodies:
  - name: tank
    # The real tank is 0.6 m high. These walls are taller, to keep the splash in.
    shape: { box: { min: [0, 0], max: [1.61, 1.2] } }
    container: true
    open: true
    wall: { friction: 0.005 } # about that of a smooth plate at a Reynolds number of a million
probes:
  - { name: p1, pressure: [1.61, 0.003], on: tank }
  - { name: p2, pressure: [1.61, 0.015], on: tank }
  - { name: p3, pressure: [1.61, 0.03], on: tank }
  - { name: p4, pressure: [1.61, 0.08], on: tank }
  - { name: h1, level: [0.3] }
  - { name: h2, level: [0.865] }
  - { name: h3, level: [1.114] }
  - { name: h4, level: [1.3625] }
  - { name: front, front: x }
output: { every: 0.01 }
picture: { window: { min: [-0.002, -0.002], max: [1.612, 0.7] } }
