name: balloon
description: A rubber balloon full of water sags on its base (after Ryzhakov, Oñate, Rossi and Idelsohn).
space: axisymmetric
spacing: 0.004
time: { end: 2 }
fluids:
  - name: water
    shape: { box: { min: [0, 0], max: [0.1, 0.2] } }
bodies:
  - name: balloon
    type: membrane
    # A sphere of radius 0.1 m, cut off where its radius is 0.05 m.
    shape:
      polygon:
        [
          [0, 0],
          [0.05, 0],
          [0.0643, 0.01],
          [0.0766, 0.0223],
          [0.0866, 0.0366],
          [0.094, 0.0524],
          [0.0985, 0.0692],
          [0.1, 0.0866],
          [0.0985, 0.104],
          [0.094, 0.1208],
          [0.0866, 0.1366],
          [0.0766, 0.1509],
          [0.0643, 0.1632],
          [0.05, 0.1732],
          [0.0342, 0.1806],
          [0.0174, 0.1851],
          [0, 0.1866],
        ]
    container: true
    wall: no-slip
    thickness: 0.0015
    density: 1100
    young: 8.0e5
    poisson: 0.2
    damping: 0.02
    clamp: [{ box: { min: [-0.01, -0.01], max: [0.05, 0] } }]
probes:
  - { name: top, displacement: [0, 0.1866], on: balloon }
output: { every: 0.02 }
