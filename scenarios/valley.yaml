name: valley
description: A reservoir 35 m deep bursts down an invented valley, which is given as a grid of heights in map coordinates.
space: 3d
spacing: 3
time: { end: 20 }
fluids:
  - name: reservoir
    shape: { box: { min: [612000, 5148000, 0], max: [612150, 5148240, 842] } }
bodies:
  - name: ground
    shape: { terrain: valley.asc }
    wall: { friction: 0.02 }
probes:
  - { name: dam, level: [612150, 5148120] }
  - { name: bend, level: [612240, 5148146] }
  - { name: front, front: x }
output: { every: 0.25 }
picture: { camera: { azimuth: 55, elevation: 48 } }
