// The options that a user has for sbatch, read as sbatch would read them after a shell.
import { InputError } from '../scenario/errors.js';

/** By its long name, where pfem knows that. Any other short option has its letter for a name. */
export interface Option {
  readonly name: string;
  readonly value?: string | undefined;
}

const LONG_NAMES: Record<string, string> = {
  ...{ a: 'array', c: 'cpus-per-task', G: 'gpus', h: 'help', H: 'hold', J: 'job-name', L: 'licenses', M: 'clusters' },
  ...{ n: 'ntasks', N: 'nodes', O: 'overcommit', p: 'partition', Q: 'quiet', s: 'oversubscribe', t: 'time' },
  ...{ u: 'usage', v: 'verbose', V: 'version', W: 'wait' },
};
/** Short options that take no value, so that others may follow in the same word. */
const SWITCHES = /^-([hHOQsuvVW])([a-zA-Z].*)$/s;
const OWN = ['array', 'wrap', 'wait', 'test-only', 'help', 'usage', 'version'];
/** sbatch takes the beginning of a name for the whole. Where one name begins another, the shorter is first. */
const KNOWN = [
  ...['mem', 'mem-per-cpu', 'mem-per-gpu', 'exclusive', 'mincpus', 'tmp', 'gres', 'signal'],
  ...OWN,
  ...Object.values(LONG_NAMES),
];
/** An apostrophe within a word, or one that is never closed, is no quote. */
const QUOTED = /(?:(?<![\p{L}\p{N}])|(?<=(?:^|\s)-[a-zA-Z]))(?:"([^"]*)"|'([^']*)')/gu;

/** Each text may hold several options, as in "-p short --time=10". */
export function sbatchOptions(texts: readonly string[]): Option[] {
  const options = texts.flatMap((text) => optionsIn(text.trim()));
  const own = options.find(({ name }) => OWN.includes(name));
  if (own)
    throw new InputError(`--sbatch ${wordOf(own)}: pfem submits the arrays and waits for them itself. Leave it out.`);
  // With --quiet sbatch keeps the job's id to itself, and pfem shows nothing else of what it prints.
  return options.filter(({ name }) => name !== 'quiet');
}

function optionsIn(text: string): Option[] {
  const masked = text.replace(QUOTED, (quoted) => '"'.repeat(quoted.length));
  const starts = [0, ...Array.from(masked.matchAll(/\s(?=--?[a-zA-Z])/g), ({ index }) => index)];
  const unquoted = (part: string): string => part.replace(QUOTED, (_, double, single) => double ?? single);
  return starts.flatMap((start, k) => parsed(unquoted(text.slice(start, starts[k + 1]).trim())));
}

function parsed(text: string): Option[] {
  const [, first, rest] = SWITCHES.exec(text) ?? [];
  if (first) return [{ name: LONG_NAMES[first] }, ...parsed(`-${rest}`)];
  const [, letter, attached] = /^-([a-zA-Z])\s*(.*)$/s.exec(text) ?? [];
  if (letter) return [{ name: LONG_NAMES[letter] ?? letter, value: attached || undefined }];
  const [, begun, value] = /^--([a-zA-Z][\w-]+)(?:(?:=|\s+)(.*))?$/s.exec(text) ?? [];
  if (begun) return [{ name: KNOWN.find((name) => name.startsWith(begun)) ?? begun, value }];
  throw new InputError(`--sbatch ${text}: is no option of sbatch. Write it like --sbatch=--partition=short.`);
}

/** As an argument. The value is never a word of its own, which sbatch could take for the script. */
export function wordOf({ name, value }: Option): string {
  if (name.length === 1) return `-${name}${value ?? ''}`;
  return value === undefined ? `--${name}` : `--${name}=${value}`;
}

/** The last one counts. */
export function valueIn(options: readonly Option[], name: string): string | undefined {
  return options.findLast((option) => option.name === name)?.value;
}
