// The material of a solid has the Kirchhoff stress
//
//   τ = s + (λ₁ ln J + (λ − λ₁) θ) I.
//
// s is μ (F Fᵀ − I) in a neo-Hookean solid. In a hypoelastic one its Jaumann rate is 2μ times the strain
// rate. θ is the mean of ln J over the element, so its term is a pressure of the mixed form that is
// constant there and has been eliminated. λ₁ stabilises the part of the pressure that this leaves out.
// It is all of λ until ν nears 1/2, where the element would lock.
//
// Where an element is crushed nearly flat, a steep extra pressure keeps it from turning inside out.

import { ELASTIC } from '../../thresholds.js';
import type { Structure } from './structure.js';

export class SolidLaw {
  readonly μ: number;
  readonly λ1: number;
  /** λ − λ₁ */
  readonly λ2: number;

  constructor({ young, poisson }: Structure) {
    const λ = (young * poisson) / ((1 + poisson) * (1 - 2 * poisson));
    this.μ = young / (2 * (1 + poisson));
    this.λ1 = Math.min(λ, ELASTIC.pointwiseBulk * this.μ);
    this.λ2 = λ - this.λ1;
  }

  /** The factor of I in τ. */
  isotropicStress(J: number, lnJ: number, θ: number): number {
    return this.λ1 * lnJ + this.λ2 * θ - 2 * this.μ * (crushOf(J) - 1);
  }

  /** Its energy, for a unit of volume as drawn. */
  isotropicEnergy(J: number, lnJ: number, θ: number): number {
    const crush = crushOf(J);
    const energy = (this.λ1 * lnJ * lnJ + this.λ2 * θ * θ) / 2;
    return crush > 1 ? energy + this.μ * (crush - 1 - Math.log(crush)) : energy;
  }

  /** The μ of the stiffness in the present shape, raised by the stretch and by the pressure. Too stiff is safe. */
  tangentμ(squaredStretch: number, isotropicStress: number): number {
    return this.μ * Math.max(1, squaredStretch) + Math.max(0, -isotropicStress);
  }

  tangentλ(J: number): number {
    return this.λ1 + (J < ELASTIC.crushed ? 4 * this.μ * crushOf(J) : 0);
  }
}

function crushOf(J: number): number {
  return Math.max(1, (ELASTIC.crushed / J) ** 2);
}
