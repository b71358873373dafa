import { isMap, isNode, isSeq } from 'yaml';
import { type Fault, InputError, type Path, suggestion } from './errors.js';
import { readYaml, unshared, type YamlText } from './yaml-text.js';

const MOST_FAULTS = 20;

type Container = Record<string | number, unknown>;

/** A scenario's data, and where each of its values came from. */
export class Source {
  private overrides: { path: Path; text: string }[] = [];

  private constructor(
    readonly label: string,
    readonly data: unknown,
    private readonly parsed?: Omit<YamlText, 'data'>,
  ) {}

  /** From YAML, which includes JSON. */
  static fromText(text: string, label: string): Source {
    const { data, ...parsed } = readYaml(text, label);
    return new Source(label, data, parsed);
  }

  static fromData(data: unknown, label: string): Source {
    return new Source(label, unshared(data, label));
  }

  /** Applies PATH=VALUE, where PATH is dotted, a list item goes by its name or number, and VALUE is YAML. null removes a key or an item. */
  override(assignment: string, flag = '--set'): void {
    const text = `${flag} ${assignment}`;
    const equals = assignment.indexOf('=');
    let value: unknown;
    try {
      if (equals > 0) value = readYaml(assignment.slice(equals + 1), text).data;
    } catch {
      value = undefined;
    }
    if (value === undefined)
      throw new InputError(`${text}: cannot be read. Write PATH=VALUE, like spacing=0.005 or "gravity=[0, -1.62]".`);
    const path: (string | number)[] = [];
    let rest = assignment.slice(0, equals).trim();
    let parent = this.data;
    for (;;) {
      if (!isContainer(parent))
        throw new InputError(`${text}: ${this.describe(path)} is a single value. Set it as a whole.`);
      const [key, word] = Array.isArray(parent) ? itemOf(parent, rest, text) : [rest.split('.')[0], rest.split('.')[0]];
      path.push(key);
      const last = word.length === rest.length;
      if (last && assignment.slice(equals + 1).trim() === 'null') {
        if (!Object.hasOwn(parent, key))
          throw new InputError(`${text}: there is no such key to remove. ${suggestion(word, Object.keys(parent))}`);
        if (Array.isArray(parent)) this.removeItem(parent, path.slice(0, -1), key as number);
        else delete parent[key];
        return;
      }
      if (last || !Object.hasOwn(parent, key)) {
        Object.defineProperty(parent, key, {
          value: last ? value : {},
          enumerable: true,
          writable: true,
          configurable: true,
        });
        this.overrides.push({ path: [...path], text });
      }
      if (last) return;
      parent = parent[key];
      rest = rest.slice(word.length + 1);
    }
  }

  /** The items after it move up, and must still be traced to their own lines and overrides. */
  private removeItem(list: unknown[], path: Path, index: number): void {
    list.splice(index, 1);
    const node = this.parsed?.document.getIn(path, true);
    if (isSeq(node)) node.items.splice(index, 1);
    this.overrides = this.overrides.flatMap((override) => {
      const item = override.path[path.length];
      if (typeof item !== 'number' || item < index || path.some((step, k) => step !== override.path[k]))
        return [override];
      return item === index ? [] : [{ ...override, path: override.path.with(path.length, item - 1) }];
    });
  }

  /** The faults as one error, each with its place. */
  error(faults: readonly Fault[]): InputError {
    const more = faults.length > MOST_FAULTS ? [`There are ${faults.length - MOST_FAULTS} more faults.`] : [];
    return new InputError([...faults.slice(0, MOST_FAULTS).map((fault) => this.message(fault)), ...more].join('\n'));
  }

  message({ path, message }: Fault): string {
    return `${this.place(path)}: ${this.describe(path)} ${message}`;
  }

  private place(path: Path): string {
    const override = this.overrides.findLast((candidate) => candidate.path.every((step, k) => step === path[k]));
    if (override) return `${this.label} with ${override.text}`;
    if (!this.parsed) return this.label;
    let node: unknown = this.parsed.document.contents;
    let offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
    for (const step of path) {
      const pair = isMap(node) ? node.items.find(({ key }) => String(key) === step) : undefined;
      node = isSeq(node) ? node.items[step as number] : pair?.value;
      const marker = pair?.key ?? node;
      if (!isNode(marker) || !marker.range) break;
      offset = marker.range[0];
    }
    const { line, col } = this.parsed.lines.linePos(offset);
    return `${this.label}:${line}:${col}`;
  }

  /** The path as --set would have it. */
  private describe(path: Path): string {
    let value = this.data;
    const words = path.map((step) => {
      value = isContainer(value) ? value[step] : undefined;
      const name = typeof step === 'number' ? nameOf(value) : undefined;
      return name ?? step;
    });
    return JSON.stringify(words.join('.') || 'the scenario').slice(1, -1);
  }
}

function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null;
}

function nameOf(item: unknown): string | undefined {
  return isContainer(item) && typeof item.name === 'string' ? item.name : undefined;
}

/** The index of the item with which `rest` begins, and the word that names it. Names may hold dots. */
function itemOf(list: readonly unknown[], rest: string, text: string): [number, string] {
  const words = list.map((item, index) => nameOf(item) ?? String(index));
  const [match] = words
    .filter((word) => rest === word || rest.startsWith(`${word}.`))
    .sort((a, b) => b.length - a.length);
  if (match !== undefined) return [words.indexOf(match), match];
  const [first] = rest.split('.');
  if (/^\d+$/.test(first) && Number(first) < list.length) return [Number(first), first];
  throw new InputError(`${text}: that list has no item "${first}". ${suggestion(first, words)}`);
}
