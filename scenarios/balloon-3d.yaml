name: balloon-3d
description: An inflated rubber ball is let go under water, and rises through the surface.
space: 3d
spacing: 0.02
time: { end: 0.6 }
fluids:
  - name: water
    shape: { box: { min: [0, 0, 0], max: [0.3, 0.3, 0.3] } }
bodies:
  - name: tank
    shape: { box: { min: [0, 0, 0], max: [0.3, 0.3, 0.8] } }
    container: true
    open: true
  - name: ball
    type: membrane
    shape: { sphere: { centre: [0.15, 0.15, 0.12], radius: 0.06 } }
    thickness: 0.002
    density: 1100
    young: 5.0e6
    poisson: 0.45
    pressure: 4000
    damping: 0.002
output: { every: 0.01 }
