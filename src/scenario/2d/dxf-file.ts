// The entities of a DXF drawing in text form, in which each value has a line of its own under that of its group code.
import { InputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { numberIn } from '../table-numbers.js';

const CODE = { kind: 0, name: 2, layer: 8, variable: 9, paperSpace: 67, integer: 70 };

/** In metres, by the number in $INSUNITS. At 0 a drawing has no unit. */
const UNITS = [
  1, 0.0254, 0.3048, 1609.344, 1e-3, 1e-2, 1, 1e3, 2.54e-8, 2.54e-5, 0.9144, 1e-10, 1e-9, 1e-6, 0.1, 10, 100,
];

export class Entity {
  readonly groups: [code: number, value: string][] = [];
  /** The vertices of a POLYLINE. */
  readonly parts: Entity[] = [];

  constructor(
    readonly kind: string,
    private readonly place: string,
  ) {}

  get layer(): string {
    return this.text(CODE.layer) ?? '0';
  }

  text(code: number): string | undefined {
    return this.groups.find(([own]) => own === code)?.[1];
  }

  /** With no fallback the group must be there. */
  number(code: number, fallback?: number): number {
    const text = this.text(code);
    if (text !== undefined) return this.parsed(text);
    if (fallback === undefined) throw this.fault(`has no group ${code}. Export the drawing again.`);
    return fallback;
  }

  numbers(code: number): number[] {
    return this.groups.flatMap(([own, text]) => (own === code ? [this.parsed(text)] : []));
  }

  /** By the code of its x. */
  point(code: number): number[] {
    return [this.number(code), this.number(code + 10), this.number(code + 20, 0)];
  }

  /** One entity for each run of groups that begins with a code, as the vertices of an LWPOLYLINE do. */
  splitAt(code: number): Entity[] {
    const runs: Entity[] = [];
    for (const group of this.groups) {
      if (group[0] === code) runs.push(new Entity(this.kind, this.place));
      runs.at(-1)?.groups.push(group);
    }
    return runs;
  }

  fault(problem: string): InputError {
    return new InputError(`${this.place}: the ${this.kind.slice(0, 40)} on layer "${this.layer}" ${problem}`);
  }

  private parsed(text: string): number {
    const value = numberIn(text);
    if (Math.abs(value) <= LIMITS.coordinate) return value;
    throw this.fault(`has "${text.slice(0, 40)}" for a number. Export the drawing again.`);
  }
}

export interface Drawing {
  /** Those of the model, without the sheets' frames and the definitions of blocks. */
  readonly entities: readonly Entity[];
  /** In metres. There is none if $INSUNITS has an unknown number. */
  readonly unit: number | undefined;
}

export function isDxf(text: string): boolean {
  return /^[ \t]*0[ \t]*\n\s*SECTION[ \t]*\n\s*2[ \t]*$/im.test(text.slice(0, 5000));
}

/** Each group's code, its value and the line of its code. */
function* groupsOf(text: string, path: string): Generator<[number, string, number]> {
  let [start, line] = [0, 0];
  const next = (): string => {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const value = text.slice(start, end).trim();
    [start, line] = [end + 1, line + 1];
    return value;
  };
  while (start < text.length) {
    const code = next();
    if (code === '') continue;
    if (!/^-?\d{1,4}$/.test(code))
      throw new InputError(
        `${path}:${line}: "${code.slice(0, 40)}" is no group code of DXF. Export the drawing again.`,
      );
    yield [Number(code), next(), line - 1];
  }
}

export function drawingIn(text: string, path: string): Drawing {
  const entities: Entity[] = [];
  let [section, variable, units] = ['', '', 0];
  let entity: Entity | undefined;
  for (const [code, value, line] of groupsOf(text, path)) {
    const word = code === CODE.kind ? value.toUpperCase() : '';
    if (word === 'ENDSEC' && section === 'ENTITIES')
      return { entities: entities.filter((it) => it.text(CODE.paperSpace) !== '1'), unit: UNITS[units] };
    if (word === 'SECTION') section = '';
    else if (section === '' && code === CODE.name) section = value.toUpperCase();
    else if (section === 'HEADER' && code === CODE.variable) variable = value.toUpperCase();
    else if (section === 'HEADER' && code === CODE.integer && variable === '$INSUNITS') units = Number(value);
    else if (section === 'ENTITIES' && code === CODE.kind) {
      entity = new Entity(word, `${path}:${line}`);
      const siblings = word === 'VERTEX' ? (entities.at(-1)?.parts ?? []) : entities;
      if (siblings.push(entity) > LIMITS.entities)
        throw new InputError(
          `${path} has over ${LIMITS.entities} entities, which is the limit. Export the outline alone.`,
        );
    } else entity?.groups.push([code, value]);
  }
  throw new InputError(`${path} is a DXF drawing that is cut short, or has no entities. Export or copy it again.`);
}
