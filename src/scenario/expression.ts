// Arithmetic in scenarios. The text is parsed into closures, and is never run as code.
import jsep from 'jsep';
import { Fault, type Path, suggestion } from './errors.js';
import { LIMITS } from './limits.js';

/** Takes the values of the variables, in the order in which they were named. */
export type Expression = (values: readonly number[]) => number;

const CONSTANTS = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
]);

const OPERATORS = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['**', (a, b) => a ** b],
]);

const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ...(
    [
      'sin',
      'cos',
      'tan',
      'asin',
      'acos',
      'atan',
      'atan2',
      'sinh',
      'cosh',
      'tanh',
      'asinh',
      'acosh',
      'atanh',
      'exp',
      'log',
      'log10',
      'log2',
      'sqrt',
      'cbrt',
      'pow',
      'hypot',
      'abs',
      'sign',
      'floor',
      'ceil',
      'round',
      'min',
      'max',
    ] as const
  ).map((name): [string, (...values: number[]) => number] => [name, Math[name]]),
  ['ln', Math.log],
  ['sech', (value) => 1 / Math.cosh(value)],
]);
const VARIADIC = new Set(['min', 'max', 'hypot']);

/** jsep forgets brackets, which tell (-x)^2 from -x^2. They are kept as calls of this name. */
const GROUP = '$';

function parse(source: string): jsep.Expression {
  return jsep(source.replaceAll('^', '**').replace(/(?<![\w.)]\s*)\(/g, `${GROUP}(`));
}

/** Compiles a number or the text of an expression. Faults are reported at `path`. */
export function compileExpression(source: number | string, variables: readonly string[], path: Path): Expression {
  if (typeof source === 'number') return () => source;
  const fault = (problem: string): Fault => new Fault(path, problem);
  if (source.length > LIMITS.expression) throw fault(`is longer than ${LIMITS.expression} characters. Shorten it.`);

  const compile = (node: jsep.Expression): Expression => {
    const core = node as jsep.CoreExpression;
    switch (core.type) {
      case 'Literal': {
        const { value } = core;
        if (typeof value !== 'number') break;
        return () => value;
      }
      case 'Identifier': {
        const index = variables.indexOf(core.name);
        if (index >= 0) return (values) => values[index];
        const constant = CONSTANTS.get(core.name);
        if (constant !== undefined) return () => constant;
        throw fault(
          `uses the unknown name "${core.name}". ${suggestion(core.name, [...variables, ...CONSTANTS.keys()])}`,
        );
      }
      case 'UnaryExpression': {
        const operand = compile(core.argument);
        if (core.operator === '-') return (values) => -operand(values);
        if (core.operator === '+') return operand;
        break;
      }
      case 'BinaryExpression': {
        const operator = OPERATORS.get(core.operator);
        if (!operator) throw fault(`uses the operator "${core.operator}". Use + - * / and ^ for a power.`);
        // jsep binds a sign tighter than a power, and mathematics does not.
        if (core.operator === '**' && core.left.type === 'UnaryExpression') {
          return compile({ ...core.left, argument: { ...core, left: core.left.argument } });
        }
        const [left, right] = [compile(core.left), compile(core.right)];
        return (values) => operator(left(values), right(values));
      }
      case 'CallExpression': {
        if (core.callee.type !== 'Identifier') break;
        const { name } = core.callee as jsep.Identifier;
        const operands = core.arguments.map(compile);
        if (name === GROUP && operands.length === 1) return operands[0];
        if (name === GROUP) break;
        const call = FUNCTIONS.get(name);
        if (!call) throw fault(`calls the unknown function "${name}". ${suggestion(name, [...FUNCTIONS.keys()])}`);
        if (VARIADIC.has(name) ? operands.length < 2 : operands.length !== call.length) {
          throw fault(`gives ${name} ${operands.length} values. Give it ${call.length}.`);
        }
        return (values) => call(...operands.map((operand) => operand(values)));
      }
    }
    throw fault(`is not arithmetic: "${source}". Write it like 0.5 + 0.01*cos(pi*x), with * in every product.`);
  };

  try {
    return compile(parse(source));
  } catch (error) {
    if (error instanceof Fault) throw error;
    const reason = (error as { description?: string }).description ?? 'It is nested too deeply';
    throw fault(`cannot be read: "${source}". ${reason}. Write it like 0.5 + 0.01*cos(pi*x).`);
  }
}
