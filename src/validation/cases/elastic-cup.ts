import type { ValidationCase } from '../case.js';
import { budgetChecks } from './closed-tank.js';

export const elasticCup: ValidationCase = {
  name: 'elastic-cup',
  description: 'A viscous liquid pours into a cup of density 20, for 5 s, with and without the volume correction',
  run: () => budgetChecks('elastic-cup'),
};
