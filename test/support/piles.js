// Scenes of many touching bodies, for the tests and for bench/contact.js.

const SIDE = 0.05;

const tank = (max) => ({ name: 'tank', shape: { box: { min: max.map(() => 0), max } }, container: true });

/** The first `count` places of a grid with some places along each axis but the last, which is up. */
const grid = (count, across) =>
  Array.from({ length: count }, (_, k) => {
    const layer = across.reduce((product, places) => product * places);
    const flat = across.map((places, axis) => Math.floor(k / (axis === 0 ? 1 : across[0])) % places);
    return [...flat, Math.floor(k / layer)];
  });

/** Blocks in courses, each shifted over the one below, with a column of `water` beside them if asked. */
export function wall(count, across, { end = 0.3, water = false } = {}) {
  const d = across.length + 1;
  const places = grid(count, across);
  const height = SIDE * (places.at(-1).at(-1) + 1);
  const blocks = places.map((place, k) => {
    const shift = 0.3 + 0.3 * SIDE * (place.at(-1) % 2);
    const min = place.map((at, axis) => (axis === d - 1 ? SIDE * at : shift + 1.04 * SIDE * at));
    return { name: `b${k}`, type: 'rigid', density: 2000, shape: { box: { min, max: min.map((x) => x + SIDE) } } };
  });
  return {
    space: d === 3 ? '3d' : '2d',
    spacing: 0.02,
    time: { end },
    output: { every: end },
    fluids: water ? [{ shape: { box: { min: [0, 0], max: [0.25, 0.3] } } }] : [],
    bodies: [tank([...across.map((places) => 0.8 + 1.04 * SIDE * places), height + 0.4]), ...blocks],
  };
}

/** Tilted blocks of unlike densities, and in the plane discs, which fall into a heap. */
export function heap(count, across, end) {
  const d = across.length + 1;
  const pitch = 1.6 * SIDE;
  const places = grid(count, across);
  const scatter = (k, salt) => ((k + 1) * Math.sqrt(salt)) % 1;
  const bodies = places.map((place, k) => {
    const centre = place.map((at, axis) => pitch * (at + 0.55) + 0.1 * SIDE * scatter(k, 11 + 2 * axis));
    const [min, max] = [-0.4, 0.4].map((share) => centre.map((x) => x + share * SIDE));
    const angles = [2, 3, 5].map((salt) => 90 * scatter(k, salt));
    return {
      name: `b${k}`,
      type: 'rigid',
      density: 500 + 3000 * scatter(k, 7),
      angle: d === 2 ? angles[0] : angles,
      shape: d === 2 && k % 4 === 3 ? { circle: { centre, radius: SIDE / 2 } } : { box: { min, max } },
    };
  });
  return {
    space: d === 3 ? '3d' : '2d',
    spacing: 0.02,
    time: { end },
    output: { every: end },
    bodies: [tank([...across, places.at(-1).at(-1) + 2].map((places) => pitch * (places + 0.2))), ...bodies],
  };
}
