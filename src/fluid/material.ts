import type { Arena } from '../linalg/arena.js';
import { grown } from '../linalg/buffers.js';
import type { Particles } from '../mesh/particles.js';

export interface Material {
  /** kg/m³ */
  readonly density: number;
  /** Dynamic viscosity, Pa s */
  readonly viscosity: number;
  /** Pa */
  readonly bulkModulus: number;
}

export function soundSpeed({ bulkModulus, density }: Material): number {
  return Math.sqrt(bulkModulus / density);
}

/** The material's properties at each particle. */
export class Properties {
  density = new Float64Array(0);
  viscosity = new Float64Array(0);
  bulkModulus = new Float64Array(0);
  private readonly table: Float64Array;

  constructor(
    readonly materials: readonly Material[],
    arena: Arena,
  ) {
    arena.adopt(this);
    this.table = arena.allocate(Float64Array, 3 * materials.length);
    this.table.set(materials.flatMap(({ density, viscosity, bulkModulus }) => [density, viscosity, bulkModulus]));
  }

  update({ material, count, arena }: Particles): void {
    this.density = grown(this.density, count);
    this.viscosity = grown(this.viscosity, count);
    this.bulkModulus = grown(this.bulkModulus, count);
    arena.kernels.lookUpMaterials(count, material, this.table, this.density, this.viscosity, this.bulkModulus);
  }
}
