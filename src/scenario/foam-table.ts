// OpenFOAM's tables: a list in round brackets, whose rows are like (time ((x y z) (roll pitch yaw))).
import { quat } from 'gl-matrix';
import { anglesOf, DEGREES } from '../geometry/rotation.js';
import { InputError } from './errors.js';
import type { Layout } from './table-layout.js';
import { checkRowCount, type Row } from './table-lines.js';

export const SIX_DEGREES = ['x', 'y', 'z', 'roll', 'pitch', 'yaw'] as const;

/** The list opens within this many characters of the start. */
const HEAD = 10_000;
const COMMENT = /\/\*[\s\S]*?(\*\/|$)|(\/\/|#).*/g;
const OPENING = /^\s*(FoamFile\s*\{[^}]*\}\s*)?(?:(\d+)\s*)?\((?=\s*\(\s*[-+.\d])/;

/** Keeps the line breaks, by which a fault is placed. */
const uncommented = (text: string): string => text.replace(COMMENT, (comment) => comment.replace(/.+/g, ' '));

/** If the text is in that form. Only a table of six degrees of freedom has names. */
export function foamTableIn(whole: string, path: string): Layout | undefined {
  if (!OPENING.test(uncommented(whole.slice(0, HEAD)))) return undefined;
  const text = uncommented(whole);
  const [opening = '', , count] = OPENING.exec(text) ?? [];
  const rows: Row[] = [];
  let [line, depth, width] = [opening.split('\n').length, 1, 0];
  let cells: string[] = [];
  const fault = (problem: string): InputError => new InputError(`${path}:${line}: the OpenFOAM table ${problem}`);
  for (const [token] of text.slice(opening.length).matchAll(/[()\n]|[^\s();]+/g)) {
    if (token === '\n') line++;
    else if (depth === 0 || (depth === 1 && token !== '(' && token !== ')'))
      throw fault(`has "${token.slice(0, 40)}" outside its rows. Check its brackets.`);
    else if (token === '(') depth++;
    else if (token !== ')') cells.push(token);
    else if (--depth === 1) {
      width ||= cells.length;
      if (cells.length !== width)
        throw fault(`has a row of ${cells.length} values, and the first has ${width}. Check its brackets.`);
      checkRowCount(rows.push({ line, text: cells.join('\t') }), path);
      cells = [];
    }
  }
  if (depth > 0 || rows.length === 0) throw fault('is cut short. Copy it again, or close its brackets.');
  if (count !== undefined && Number(count) !== rows.length)
    throw fault(`has ${rows.length} rows, but begins with the number ${count}. Mend that number, or remove it.`);
  const names = SIX_DEGREES.map((name, k) => `${name} [${k < 3 ? 'm' : 'deg'}]`);
  return { delimiter: '\t', names: width === 7 ? ['time [s]', ...names] : [], rows };
}

/**
 * OpenFOAM turns a body about the fixed z, y and x axes, in that order, which is the reverse of a motion's. This gives the
 * roll, pitch and yaw of the same turns. Of the many that would do, each row has those nearest to the row before.
 */
export function fromFoamAngles([aboutX, aboutY, aboutZ]: readonly (readonly number[])[]): number[][] {
  let before = [aboutX[0], aboutY[0], aboutZ[0]];
  const near = (angles: number[]): number[] =>
    angles.map((angle, c) => angle + 360 * Math.round((before[c] - angle) / 360));
  const change = (angles: number[]): number => Math.hypot(...angles.map((angle, c) => angle - before[c]));
  const rows = aboutX.map((x, k) => {
    const rotation = quat.fromEuler([0, 0, 0, 1], x, aboutY[k], aboutZ[k], 'xyz') as number[];
    const [roll, pitch, yaw] = anglesOf(rotation).map((angle) => DEGREES * angle);
    const [direct, over] = [near([roll, pitch, yaw]), near([roll + 180, 180 - pitch, yaw + 180])];
    before = change(direct) <= change(over) ? direct : over;
    return before;
  });
  return [0, 1, 2].map((c) => rows.map((row) => row[c]));
}
