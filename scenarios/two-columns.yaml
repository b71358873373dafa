name: two-columns
description: Two columns collapse from opposite walls, collide, and throw up a jet.
spacing: 0.0073
time: { end: 1.5 }
fluids:
  - name: left
    shape: { box: { min: [0, 0], max: [0.146, 0.292] } }
  - name: right
    shape: { box: { min: [0.73, 0], max: [0.876, 0.292] } }
bodies:
  - name: tank
    shape: { box: { min: [0, 0], max: [0.876, 0.73] } }
    container: true
probes:
  - { name: middle, pressure: [0.438, 0], on: tank }
  - { name: jet, front: y }
output: { every: 0.01 }
