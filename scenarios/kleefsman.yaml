name: kleefsman
description: A dam break strikes a box, as in the experiment of Kleefsman and others (J. Comput. Phys. 206, 2005).
space: 3d
spacing: 0.05
time: { end: 2 }
fluids:
  - name: water
    shape: { box: { min: [1.992, 0, 0], max: [3.22, 1, 0.55] } }
    density: 1000
bodies:
  - name: tank
    shape: { box: { min: [0, 0, 0], max: [3.22, 1, 1] } }
    container: true
    open: true
    wall: { friction: 0.005 }
  - name: box
    shape: { box: { min: [0.6635, 0.2985, 0], max: [0.8245, 0.7015, 0.161] } }
probes:
  - { name: P1, pressure: [0.8245, 0.471, 0.021] }
  - { name: P3, pressure: [0.8245, 0.471, 0.101] }
  - { name: P5, pressure: [0.8035, 0.471, 0.161] }
  - { name: reservoir, level: [2.638, 0.5] }
  - { name: channel, level: [0.992, 0.5] }
output: { every: 0.04 }
