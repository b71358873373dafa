name: capsule-3d
description: A space capsule of 1710 kg and 7.7 m³ splashes down tilted and drifting, and goes on to float.
space: 3d
spacing: 0.5
refine:
  - { near: capsule, spacing: 0.18, within: 0.18 }
time: { end: 5 }
fluids:
  - name: sea
    shape: { box: { min: [-4, -4, -3], max: [8, 4, 0] } }
    density: 1025
bodies:
  - name: basin
    shape: { box: { min: [-4, -4, -3], max: [8, 4, 1.5] } }
    container: true
    open: true
  - name: capsule
    type: rigid
    shape:
      revolution:
        polygon:
          [
            [0, 0],
            [0.2, 0.007],
            [0.4, 0.029],
            [0.6, 0.065],
            [0.8, 0.117],
            [1, 0.185],
            [1.2, 0.27],
            [1.35, 0.347],
            [1.36, 0.45],
            [0.55, 2.444],
            [0, 2.444],
          ]
      translate: [0, 0, 0.2]
    mass: 1710
    centre: [-0.118, 0, 0.8]
    inertia: [2358, 2247, 492]
    angle: [0, -15, 0]
    velocity: [2, 0, -7]
output: { every: 0.04 }
