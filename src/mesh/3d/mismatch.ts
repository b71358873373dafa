// A new mesh does not have quite the boundary of the last. The faces that only one of the two has make closed patches,
// and the volume in each is what the remeshing has lost or gained there. The free surface of that patch is moved to make it up.

import { tetrahedronVolume } from '../../geometry/space.js';
import { norm, normalise, read, scaled, vector, write } from '../../geometry/vector.js';
import { filled, grown } from '../../linalg/buffers.js';
import { DisjointSets } from '../../linalg/disjoint-sets.js';
import { REFINE } from '../../thresholds.js';
import { AT_HOLE } from '../mesh.js';
import type { FormerSurface } from './former-surface.js';
import type { TetrahedronMesh } from './mesh.js';

const shift = vector();

export class Mismatch {
  /** For each particle: the former point that it still is, or else its own index past all of those. */
  private name = new Int32Array(0);
  private kept = new Uint8Array(0);
  private readonly patches = new DisjointSets();
  /** By the root of each patch: the volume that it lacks, and what it gains as its particles move by their `freedom`. */
  private lacking = new Float64Array(0);
  private rate = new Float64Array(0);
  private freedom = new Float64Array(0);
  private gradient = new Float64Array(0);
  private readonly corners = new Float64Array(12);

  constructor(
    private readonly former: FormerSurface,
    private readonly mesh: TetrahedronMesh,
  ) {}

  /** Returns whether it moved anything. */
  makeUp(): boolean {
    const { former, mesh } = this;
    const { count, position } = former.particles;
    this.nameParticles();
    const changed = this.findNewFaces();
    const { name, kept, patches } = this;
    for (let f = 0; f < former.faceCount; f++) {
      for (let k = 3 * f + 1; k < 3 * f + 3 && !kept[f]; k++) patches.join(former.faces[3 * f], former.faces[k]);
    }
    for (const f of changed)
      for (let k = 3 * f + 1; k < 3 * f + 3; k++) patches.join(name[mesh.faces[3 * f]], name[mesh.faces[k]]);

    this.lacking = filled(this.lacking, former.pointCount + count);
    for (let f = 0; f < former.faceCount; f++)
      if (!kept[f]) this.addCone(patches.rootOf(former.faces[3 * f]), former.points, former.faces, f, 1);
    for (const f of changed) this.addCone(patches.rootOf(name[mesh.faces[3 * f]]), position, mesh.faces, f, -1);
    for (let i = 0; i < former.pointCount; i++)
      if (former.due[i] !== 0) this.lacking[patches.rootOf(i)] += former.due[i];
    // A hole under water is made up by its lens.
    for (const i of former.atHoles) this.lacking[patches.rootOf(i)] = 0;
    for (const f of changed)
      if (mesh.faceSealed[f] === AT_HOLE) this.lacking[patches.rootOf(name[mesh.faces[3 * f]])] = 0;
    return this.swell();
  }

  private nameParticles(): void {
    const { pointCount, origin, due, role, pointOf, particles } = this.former;
    this.name = grown(this.name, particles.count);
    this.patches.reset(pointCount + particles.count);
    for (let i = 0; i < particles.count; i++) {
      const from = origin[i];
      if (due[from] !== 0) pointOf[i] = -1;
      const same = pointOf[i] === from;
      this.name[i] = same ? from : pointCount + i;
      if (!same && role[i] | this.mesh.role[i]) this.patches.join(from, pointCount + i);
    }
  }

  /** Also flags the former faces that are `kept`. */
  private findNewFaces(): number[] {
    const { former, mesh } = this;
    const matches = former.match(mesh);
    this.kept = filled(this.kept, former.faceCount);
    const changed: number[] = [];
    for (let f = 0; f < mesh.faceCount; f++) {
      const same = matches[f];
      if (same < 0) changed.push(f);
      else this.kept[same] = 1;
    }
    return changed;
  }

  /** Adds the volume between a face and the root of its patch. */
  private addCone(root: number, x: Float64Array, faces: Int32Array, f: number, sign: number): void {
    const { corners, former } = this;
    if (root < former.pointCount) read(shift, former.points, root, 3);
    else read(shift, former.particles.position, root - former.pointCount, 3);
    write(shift, corners, 3, 3);
    for (let k = 0; k < 3; k++) write(read(shift, x, faces[3 * f + k], 3), corners, k, 3);
    this.lacking[root] += sign * tetrahedronVolume(corners, 3, 0, 1, 2);
  }

  private swell(): boolean {
    const { mesh, patches, name, lacking } = this;
    const { particles, pointCount } = this.former;
    const { size, count } = particles;
    this.freedom = grown(this.freedom, count);
    this.gradient = grown(this.gradient, 3 * count);
    this.rate = filled(this.rate, pointCount + count);
    const { freedom, gradient, rate } = this;
    mesh.findThickness(freedom);
    mesh.findSwelling(gradient);
    for (const i of mesh.surface) {
      const swellRate = norm(read(shift, gradient, i, 3));
      // As in a least-squares fit, a particle that gains little by moving moves little.
      freedom[i] = Math.min(size[i], freedom[i]) * Math.min(1, swellRate / (REFINE.fullSwellRate * size[i] ** 2));
      rate[patches.rootOf(name[i])] += freedom[i] * swellRate;
    }
    let moved = false;
    for (const i of mesh.surface) {
      if (!(freedom[i] > 0)) continue;
      const root = patches.rootOf(name[i]);
      if (Math.abs(lacking[root]) < REFINE.negligibleVolume * size[i] ** 3) continue;
      const offset = Math.max(-REFINE.largestSwell, Math.min(REFINE.largestSwell, lacking[root] / rate[root]));
      particles.glide(i, scaled(shift, offset * freedom[i], normalise(read(shift, gradient, i, 3))));
      moved = true;
    }
    return moved;
  }
}
