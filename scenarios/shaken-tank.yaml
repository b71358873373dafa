name: shaken-tank
description: A tank is shaken sideways (the set-up of Faltinsen et al., 2000).
spacing: 0.025
time: { end: 10 }
fluids:
  - name: water
    shape: { box: { min: [0, 0], max: [1.73, 0.6] } }
bodies:
  - name: tank
    shape: { box: { min: [0, 0], max: [1.73, 1.05] } }
    container: true
    motion: { x: "0.032*(cos(2*pi*t/1.3) - 1)" }
probes:
  - { name: level, level: [0.05], on: tank }
  - { name: wall, pressure: [0, 0.5], on: tank }
output: { every: 0.05 }
picture: { field: speed }
