name: earthquake-tank
description: A water tank is shaken by a synthetic earthquake, and sloshes on after it.
spacing: 0.08
time: { end: 15 }
fluids:
  - name: water
    shape: { box: { min: [0, 0], max: [6, 2] } }
bodies:
  - name: tank
    shape: { box: { min: [0, 0], max: [6, 2.8] } }
    container: true
    open: true
    # For a real record, write: motion: { file: record.AT2, hold: true }
    motion:
      time: { every: 0.04 }
      hold: true # the ground is still after 10 s
      x:
        as: acceleration
        unit: cm/s2
        scale: 1
        drift: remove # that which the rounding leaves
        # 16 sines from 0.3 to 4 Hz with random phases, which swell to 0.2 g and fade.
        # biome-ignore format: twenty to a line
        values: [
          0, 0, 0, -1, -1, -1, -2, -1, -1, 0, 0, 0, -1, -3, -2, 0, 4, 7, 8, 5,
          2, 1, 3, 5, 5, 2, -1, -1, 4, 8, 6, -4, -18, -26, -23, -11, 0, 3, -3, -10,
          -10, -1, 9, 15, 11, 4, -1, -3, -2, 1, 9, 26, 50, 69, 66, 37, -4, -31, -29, -6,
          9, -8, -58, -110, -126, -88, -14, 56, 90, 82, 53, 27, 8, -15, -51, -90, -108, -84, -20, 52,
          97, 100, 72, 38, 17, 9, 6, 0, -5, -7, -10, -27, -65, -112, -140, -128, -78, -22, 5, -4,
          -22, -10, 51, 138, 200, 200, 141, 66, 21, 23, 53, 72, 56, 13, -32, -60, -68, -72, -79, -86,
          -81, -57, -26, -4, -1, -10, -16, -6, 16, 37, 45, 39, 29, 19, 7, -17, -50, -78, -78, -43,
          14, 62, 74, 46, -1, -36, -43, -28, -11, -8, -16, -24, -17, 4, 29, 43, 41, 29, 14, 2,
          -5, -11, -15, -14, -8, 1, 8, 9, 4, 0, 0, 6, 13, 16, 13, 8, 4, 3, 2, -1,
          -7, -14, -15, -10, -1, 5, 5, 0, -5, -8, -5, 0, 3, 4, 1, -2, -4, -5, -5, -4,
          -2, -1, 1, 2, 3, 2, 2, 1, 1, 2, 1, 1, 0, 0, 1, 1, 1, 1, 0, 0,
          -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
          0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
probes:
  - { name: level, level: [0.1], on: tank }
  - { name: wall, pressure: [0, 0.1], on: tank }
output: { every: 0.1 }
picture: { field: speed }
