export const PROBE = {
  /** A probe this near to a wetted wall reads the wall's value, since the mesh follows a curve by its chords. */
  wallReach: 0.25,
  /** One this near is taken to be on it, which saves searching the cells. */
  onWall: 1e-5,
  /** One that is drawn on a curved wall may be this far from its facets. */
  onCurve: 0.05,
  /** No face of the mesh is longer than this. */
  longestFace: 6,
  /** A probe this near to the mesh is on it. */
  margin: 1e-3,
  /** Points across a sensor's face at which its pressure is averaged. */
  sensorPoints: 7,
} as const;
