/** Three deadrise angles by four speeds of entry. */
export const WEDGE_SWEEP = [
  ...['sweep', 'wedge-drop'],
  ...['--vary', 'bodies.wedge.shape.wedge.deadrise=20,30,40'],
  ...['--vary', 'bodies.wedge.velocity=[0,-2],[0,-3],[0,-4],[0,-5]'],
];
