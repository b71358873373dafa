name: rolling-tank
description: Shallow water slams into the end of a rolling tank (SPHERIC test 10, with a sine for the angle).
spacing: 0.006
time: { end: 8.3 }
fluids:
  - name: water
    shape: { box: { min: [-0.45, 0], max: [0.45, 0.093] } }
    density: 998
    viscosity: 0.000894
bodies:
  - name: tank
    shape: { box: { min: [-0.45, 0], max: [0.45, 0.508] } }
    container: true
    wall: { friction: 0.04 } # the real tank is 62 mm thick, so its side walls drag three times as much as its floor
    motion: { angle: "4*sin(2*pi*t/1.6366)*tanh(4*t)", pivot: [0, 0] } # tanh starts it smoothly
probes:
  - { name: sensor, pressure: [-0.45, 0.093], on: tank }
  - { name: level, level: [-0.44], on: tank }
output: { every: 0.04 }
