name: dam-break
description: A column of water collapses in a closed tank (the set-up of Koshizuka and Oka, 1996).
spacing: 0.0073
time: { end: 1 }
fluids:
  - name: water
    shape: { box: { min: [0, 0], max: [0.146, 0.292] } }
bodies:
  - name: tank
    shape: { box: { min: [0, 0], max: [0.584, 0.584] } }
    container: true
probes:
  - { name: front, front: x }
  - { name: height, level: [0] }
  - { name: impact, pressure: [0.584, 0.01], on: tank }
output: { every: 0.01 }
