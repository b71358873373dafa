name: capsule
description: A space capsule of 1710 kg splashes down at 7 m/s, heat shield first, and floats.
space: axisymmetric
spacing: 0.2
refine:
  - { near: capsule, spacing: 0.025, within: 0.05 }
  - { near: surface, spacing: 0.08, within: 0.1 }
time: { end: 2 }
fluids:
  - name: sea
    shape: { box: { min: [0, -4], max: [7, 0] } }
    density: 1025
bodies:
  - name: basin
    shape: { box: { min: [0, -4], max: [7, 3] } }
    container: true
    open: true
  - name: capsule
    type: rigid
    shape:
      polygon:
        [
          [0, 0.1],
          [0.2, 0.107],
          [0.4, 0.129],
          [0.6, 0.165],
          [0.8, 0.217],
          [1, 0.285],
          [1.2, 0.37],
          [1.35, 0.447],
          [1.36, 0.55],
          [0.55, 2.4],
          [0, 2.4],
        ]
    mass: 1710
    velocity: [0, -7]
output: { every: 0.02 }
picture: { window: { min: [-4.5, -2], max: [4.5, 3] } }
