name: wave-maker
description: A piston makes waves, which steepen and run up a beach.
spacing: 0.025
refine:
  - { inside: { box: { min: [2.9, 0], max: [4.4, 0.5] } }, spacing: 0.0125 }
time: { end: 8 }
fluids:
  - name: water
    shape: { box: { min: [0, 0], max: [4.5, 0.3] } }
bodies:
  - name: flume
    shape: { polygon: [[-0.3, 0], [1.8, 0], [4.5, 0.45], [4.5, 0.7], [-0.3, 0.7]] }
    container: true
    open: true
    wall: { friction: 0.005 }
  - name: piston
    shape: { box: { min: [-0.1, 0], max: [0, 0.6] } }
    motion: { x: "0.05*sin(2*pi*t/1.4)*tanh(t)" }
probes:
  - { name: offshore, level: [1] }
  - { name: inshore, level: [3] }
  - { name: shoreline, front: x }
output: { every: 0.04 }
picture: { field: speed }
