name: sloshing-3d
description: A square tank is shaken along its diagonal near resonance, and the water climbs its corners.
space: 3d
spacing: 0.04
time: { end: 6 }
fluids:
  - name: water
    shape: { box: { min: [0, 0, 0], max: [0.8, 0.8, 0.25] } }
bodies:
  - name: tank
    shape: { box: { min: [0, 0, 0], max: [0.8, 0.8, 0.7] } }
    container: true
    motion: { x: "0.007*(1 - cos(5.2*t))", y: "0.007*(1 - cos(5.2*t))" }
probes:
  - { name: corner, level: [0, 0], on: tank }
  - { name: wall, pressure: [0, 0.4, 0.15], on: tank }
output: { every: 0.04 }
