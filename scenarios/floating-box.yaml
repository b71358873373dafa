name: floating-box
description: A dam breaks onto a pool, and its wave carries off a floating box.
spacing: 0.01
time: { end: 3 }
fluids:
  - name: water
    shape: { polygon: [[0, 0], [1.6, 0], [1.6, 0.1], [0.35, 0.1], [0.35, 0.45], [0, 0.45]] }
bodies:
  - name: tank
    shape: { box: { min: [0, 0], max: [1.6, 0.8] } }
    container: true
    wall: { friction: 0.005 }
  - name: box
    type: rigid
    shape: { box: { min: [0.8, 0.06], max: [0.96, 0.14] } }
    density: 500
output: { every: 0.02 }
picture: { field: speed }
