import { expect, test } from 'vitest';
import { compileExpression } from '../../dist/scenario/expression.js';

const evaluate = (text) => compileExpression(text, ['x', 'y'], [])([3, 0.5]);

test.each([
  ['1 + 2*x - 8/4/2', 6],
  ['-x^2', -9],
  ['(-x)^2', 9],
  ['2^3^2', 512],
  ['2^-x', 0.125],
  ['exp(-(x - 1)^2)', Math.exp(-4)],
  ['2*-x^2', -18],
  ['cosh (y)^2 - sinh(y)^2', 1],
  ['max(1, x, 2) + atan2(1, 1)', 3 + Math.PI / 4],
  ['1.5E+02 * .5 * cos(pi)', -75],
])('%s is %s', (text, value) => {
  expect(evaluate(text)).toBeCloseTo(value, 12);
});

test.each([
  ['t + 1', /unknown name "t"/],
  ['cso(x)', /unknown function "cso"/],
  ['sin(x, y)', /Give it 1/],
  ['2x', /cannot be read/],
  ['2 (x)', /not arithmetic/],
  ['0,5', /not arithmetic/],
  ['(0,5)', /not arithmetic/],
  ['', /not arithmetic/],
  ['(x', /cannot be read/],
  ['x % 2', /operator "%"/],
  ['process.exit(1)', /not arithmetic/],
  ['constructor("return 1")', /not arithmetic|unknown function/],
  ['x+'.repeat(2000), /longer than/],
])('bad expression %# is refused', (text, message) => {
  expect(() => evaluate(text)).toThrow(message);
});
