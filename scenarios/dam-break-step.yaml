name: dam-break-step
description: The collapsing column strikes a rigid step and is thrown over it.
spacing: 0.005
time: { end: 1 }
fluids:
  - name: water
    shape: { box: { min: [0, 0], max: [0.146, 0.292] } }
bodies:
  - name: tank
    shape: { box: { min: [0, 0], max: [0.584, 0.584] } }
    container: true
  - name: step
    shape: { box: { min: [0.292, 0], max: [0.316, 0.048] } }
probes:
  - { name: face, pressure: [0.292, 0.024], on: step }
  - { name: peak, maxPressure: step }
output: { every: 0.01 }
