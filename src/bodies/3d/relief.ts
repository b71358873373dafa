// The vertices and edges that stand out from the bodies' surfaces, which are the same wherever the bodies are.

import { type Lining, turnOver } from '../../geometry/3d/lining.js';
import { nextCorner, wayBetween } from '../../geometry/3d/triangle.js';
import { inner, normalise, vectors } from '../../geometry/vector.js';
import { CONTACT, WALL } from '../../thresholds.js';

const [way, onward] = vectors(2);

export class Relief {
  /** For each vertex, the edges that leave it. */
  readonly leaving: number[][];
  /** For each edge, 1 if it juts at all, or may come to. Of an edge and its twin only the first counts. */
  readonly isRidge: Uint8Array;
  /** The vertices at the ends of those. */
  readonly peaks: readonly number[];

  constructor(private readonly lining: Lining) {
    const { triangles, twin, drawn, deforms, node } = lining;
    this.leaving = Array.from(node, () => []);
    for (const [e, vertex] of triangles.entries()) this.leaving[vertex].push(e);
    const isRim = (e: number): boolean => triangles[twin[e]] !== triangles[nextCorner(e)];
    this.isRidge = Uint8Array.from(twin, (other, e) =>
      Number(
        e < other && (deforms[(e / 3) | 0] === 1 || isRim(e) || turnOver(drawn, triangles, e, other) < -CONTACT.flat),
      ),
    );
    this.peaks = [...node.keys()].filter((vertex) =>
      this.leaving[vertex].some((e) => this.isRidge[e] || this.isRidge[twin[e]]),
    );
  }

  /** Whether another edge carries on from the start of edge e, so that its body has no corner there. */
  carriesOn(e: number): boolean {
    const { triangles, drawn } = this.lining;
    const vertex = triangles[e];
    normalise(wayBetween(way, drawn, triangles[nextCorner(e)], vertex));
    return this.leaving[vertex].some((own) =>
      [nextCorner(own), nextCorner(nextCorner(own))].some(
        (k) => inner(way, normalise(wayBetween(onward, drawn, vertex, triangles[k]))) > Math.cos(WALL.hollowCorner),
      ),
    );
  }
}
