import { wayBetween } from '../../geometry/3d/triangle.js';
import { addTo, combine, cross, inner, norm, read, vectors } from '../../geometry/vector.js';
import type { Scene } from '../frame.js';

const [ab, ac, ad, face, change, curl] = vectors(6);

/** |∇ × v| at each particle, from the mean of the curl over its tetrahedra by volume. */
export function vorticityInSpace({ position: x, velocity: v, cells }: Scene): Float64Array {
  const curls = new Float64Array(x.length);
  const volumes = new Float64Array(x.length / 3);
  for (let e = 0; e < cells.length; e += 4) {
    const a = cells[e];
    wayBetween(ab, x, a, cells[e + 1]);
    wayBetween(ac, x, a, cells[e + 2]);
    wayBetween(ad, x, a, cells[e + 3]);
    // Each `face` is the gradient of a corner's shape function times six volumes, so a sliver divides nothing.
    cross(curl, cross(face, ac, ad), wayBetween(change, v, a, cells[e + 1]));
    combine(curl, curl, 1, cross(face, cross(face, ad, ab), wayBetween(change, v, a, cells[e + 2])));
    const volume = inner(cross(face, ab, ac), ad);
    combine(curl, curl, 1, cross(face, face, wayBetween(change, v, a, cells[e + 3])));
    for (let k = e; k < e + 4; k++) {
      addTo(curl, 1, curls, cells[k], 3);
      volumes[cells[k]] += volume;
    }
  }
  return volumes.map((volume, i) => (volume > 0 ? norm(read(curl, curls, i, 3)) / volume : 0));
}
