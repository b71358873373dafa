// Bodies in 3D: solids and sheets are shaded, and containers are outlines with faint far walls.
import type { FrameBody } from '../frame.js';
import type { BodyLook } from '../look.js';
import { MESH_LINE } from '../overlays.js';
import { THEMES } from '../theme.js';
import { cutOutlineOf } from './cut.js';
import { Cap } from './figures.js';
import { Relief } from './relief.js';
import { byScale, CUT_MESH_OPACITY, plainly, type Stage } from './stage.js';

/** Faces that meet at more than this many degrees have an edge between them. Facets of round shapes meet at less. */
const CREASE = 35;
/** The edges of a body show faintly through the fluid, so that one which is under water can still be found. */
const EDGES = {
  body: { width: 1.1, opacity: 1, submerged: 0.3 },
  container: { width: 1.1, opacity: 0.6, submerged: 0 },
};

export function addBody(stage: Stage, { surface, mesh }: FrameBody, { solid, free, container }: BodyLook): void {
  if (!surface) return;
  const { look, pen, stresses } = stage.easel;
  const { theme } = pen;
  // A container shows its near side only when its stress is what the picture is of.
  const seeThrough = container && !(mesh && look.field === 'stress');
  const plain = plainly(seeThrough ? theme.farWall : free ? theme.freeBody : theme.shadedBody);
  const placed = stage.place((mesh ?? surface).position, mesh && stresses ? byScale(stresses, mesh.stress) : plain);
  const { points, heights } = placed;
  const relief = new Relief(points, surface.triangles, CREASE);
  const side = seeThrough ? 'inside' : solid ? 'outside' : 'both';
  stage.addSurface(seeThrough ? 'backdrop' : 'bodies', relief, placed, side, seeThrough ? 'faint' : 'matt');

  const face = mesh?.corners === 4 ? stage.addCutFace('bodies', mesh.cells, placed) : undefined;
  if (mesh && look.overlays.includes('mesh')) {
    const wire = { ...MESH_LINE, colour: THEMES.light.background };
    stage.lines.push({ ...wire, points, edges: relief.wires(side) });
    if (face) stage.lines.push({ ...wire, opacity: CUT_MESH_OPACITY, points: face.points, edges: face.edges });
  }
  const edge = { ...EDGES[seeThrough ? 'container' : 'body'], colour: theme.ink };
  stage.lines.push({ ...edge, points, edges: relief.lines() });
  if (!heights || !stage.cut) return;
  const outline = cutOutlineOf(points, surface.triangles, heights);
  stage.lines.push({ ...edge, points: outline });
  if (solid && !face) stage.bodies.push(new Cap(outline, stage.cut, plain.palette[0]));
}
