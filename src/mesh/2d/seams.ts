// Where two walls leave a gap far narrower than the spacing, fluid that is pressed into it would only be
// torn to droplets and crushed. So the particles at its mouth are anchored, which closes it.
import { NO_FACET } from '../../geometry/barrier.js';
import { WALL } from '../../thresholds.js';
import type { PlaneDomain } from './domain.js';

/** Such an anchor has the same facet twice, and holds for one step. */
export function closeSeams({ particles, mesh, facets }: PlaneDomain): void {
  const { position: x, facet, pressure, size, anchored } = particles;
  const { normal: n } = facets;
  const opposes = (i: number, j: number): boolean => {
    const width = WALL.narrowestGap * size[i];
    return facets
      .near(x[2 * i], x[2 * i + 1], width)
      .some(
        (g) =>
          facets.body[g] === facets.body[facet[2 * j]] &&
          facets.gap(g, x[2 * i], x[2 * i + 1]) > -WALL.skin * size[i] &&
          [facet[2 * i], facet[2 * i + 1]].some(
            (f) => f !== NO_FACET && n[2 * f] * n[2 * g] + n[2 * f + 1] * n[2 * g + 1] < -Math.cos(WALL.hollowCorner),
          ),
      );
  };
  for (let f = 0; f < mesh.faceCount; f++) {
    const a = mesh.faces[2 * f];
    const b = mesh.faces[2 * f + 1];
    if (mesh.faceWall[f] !== NO_FACET || !particles.isOnWall(a) || !particles.isOnWall(b)) continue;
    if (
      facets.body[facet[2 * a]] === facets.body[facet[2 * b]] ||
      pressure[a] + pressure[b] < 0 ||
      !opposes(a, b) ||
      !opposes(b, a)
    )
      continue;
    for (const i of [a, b]) {
      if (particles.isInCorner(i)) continue;
      facet[2 * i + 1] = facet[2 * i];
      anchored[i] = 1;
    }
  }
}
