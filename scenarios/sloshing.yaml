name: sloshing
description: Water let go with a tilted surface sloshes freely in a still tank.
spacing: 0.02
time: { end: 10 }
fluids:
  - name: water
    shape: { box: { min: [0, 0], max: [1, 0.8] } }
    below: "0.5 + 0.05*cos(pi*x)"
bodies:
  - name: tank
    shape: { box: { min: [0, 0], max: [1, 0.8] } }
    container: true
    open: true
probes:
  - { name: left, level: [0] }
  - { name: right, level: [1] }
  - { name: wall, pressure: [0, 0.4], on: tank }
  - { name: centre, velocity: [0.5, 0.4] }
output: { every: 0.05 }
picture: { field: speed }
