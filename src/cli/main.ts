// The command line. Each command loads its code only when it is run, so that the help comes at once.
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { reasonOf } from '../output/disk.js';
import { VERSION } from '../version.js';
import { CheckedStream } from './checked-stream.js';
import { EXIT, type Terminal } from './terminal.js';

const SCENARIO = ['<scenario>', 'a YAML or JSON file, or the name of a bundled scenario'] as const;
const FOLDER = ['<dir>', 'the folder of a run, finished or not'] as const;
const THREADS = ['--threads <n>', 'the most threads to use', wholeNumber] as const;
const SET = [
  '--set <path=value>',
  'override a value, like spacing=0.005 or bodies.tank.wall=no-slip; may be repeated',
  repeated,
] as const;

function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function decimal(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('Give a number, like 0.25.');
  return Number(text);
}

function positive(text: string): number {
  if (!(decimal(text) > 0)) throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

/** Reads numbers that are parted by commas or an x, like `example`, or as few as `fewest`. */
function numbersLike(example: string, fewest?: number): (text: string) => number[] {
  const parts = (text: string): string[] => text.replace(/^\[|\]$/g, '').split(/[,x×]/);
  const most = parts(example).length;
  return (text) => {
    const values = parts(text).map((part) => (part.trim() === '' ? NaN : Number(part)));
    if (values.length >= (fewest ?? most) && values.length <= most && values.every(Number.isFinite)) return values;
    throw new InvalidArgumentError(`Write it like ${example}.`);
  };
}

/** A box by its two corners, in 2D or in 3D. */
function corners(text: string): { min: number[]; max: number[] } {
  const values = numbersLike(text.split(',').length > 4 ? '0,0,0,0.6,0.4,0.3' : '0,0,0.6,0.3')(text);
  return { min: values.slice(0, values.length / 2), max: values.slice(values.length / 2) };
}

/** A plane as a scenario has it, or `none`. */
function plane(text: string): object | 'none' {
  if (text === 'none') return text;
  const [, axis, place] = /^([xyz])=(.*)$/.exec(text) ?? [];
  if (axis) return { [axis]: decimal(place) };
  if (text.split(',').length !== 6)
    throw new InvalidArgumentError('Write it like y=0.5, or as a point and a normal like 1,0.5,0,1,1,0.');
  const { min: point, max: normal } = corners(text);
  return { point, normal };
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number of 1 or more.');
  return Number(text);
}

/** Runs a command, and returns its exit code. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  const [stdout, stderr] = [new CheckedStream(terminal.stdout), new CheckedStream(terminal.stderr)];
  const code = await runCommand(args, { ...terminal, stdout, stderr });
  const failure = (await stdout.failure()) ?? (await stderr.failure());
  if (!failure) return code;
  stderr.write(`Cannot write the output: ${reasonOf(failure)}. Mend that, or send it elsewhere.\n`);
  return code || EXIT.failed;
}

async function runCommand(args: readonly string[], terminal: Terminal): Promise<number> {
  let code: number = EXIT.done;
  const program = new Command('pfem')
    .description('Simulates free-surface flow with the Particle Finite Element Method.')
    .version(VERSION)
    .exitOverride()
    .showHelpAfterError('Add --help to see the options.')
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
    })
    .addHelpText('after', '\nTo begin: pfem run dam-break');

  program
    .command('run')
    .description('run a scenario, and write its frames, snapshots, time series and summary')
    .argument(...SCENARIO)
    .option('--out <dir>', 'the folder for the results (default: out/NAME)')
    .option(...SET)
    .option('--no-frames', 'draw no PNG frames, and write no report')
    .option(...THREADS)
    .option('--force', 'replace a run that the folder holds')
    .action(async (scenario, options) => {
      code = await (await import('./run.js')).run(scenario, options, terminal);
    });
  program
    .command('resume')
    .description('go on with a run from its last checkpoint')
    .argument(...FOLDER)
    .option('--end <time>', 'a later time at which to end, in s', positive)
    .option(...THREADS)
    .action(async (folder, options) => {
      code = await (await import('./run.js')).resume(folder, options, terminal);
    });
  program
    .command('sweep')
    .description('run every combination of some values, and tabulate and plot the peaks')
    .argument(...SCENARIO)
    .requiredOption(
      '--vary <path=a,b,c>',
      'the values of a parameter, like spacing=0.02,0.01; may be repeated',
      repeated,
    )
    .requiredOption('--out <dir>', 'the folder for the sweep; what it holds already is not run again')
    .option(...SET)
    .option('--jobs <n>', 'the most runs at a time (default: one for each core)', wholeNumber)
    .option('--no-frames', 'draw no PNG frames, and write no reports')
    .option('--force', 'replace the runs whose scenario has changed')
    .option('--slurm', 'submit the runs to Slurm as job arrays, and wait for them')
    .option('--sbatch <options>', 'pass options to sbatch, like --sbatch=--time=30; may be repeated', repeated)
    .option('--no-wait', 'leave once Slurm has the jobs')
    .action(async (scenario, options) => {
      code = await (await import('./sweep.js')).sweep(scenario, options, terminal);
    });
  program
    .command('render')
    .description('draw frames, a film or one picture from the snapshots of a run')
    .argument(...FOLDER)
    .option('--video <file>', 'write a .gif or .mp4 film, and no frames')
    .option('--picture <file>', 'write one .png picture, and no frames')
    .option('--out <dir>', 'the folder for the frames (default: DIR/frames)')
    .option('--field <name>', 'pressure, speed, vorticity, stress or water')
    .option('--colors, --colours <map>', 'viridis, inferno, magma, plasma, cividis, greys or blue-red')
    .option('--range <low,high>', 'the ends of the colour bar, in SI units', numbersLike('0,5000'))
    .option('--size <pixels>', 'like 1280x720, or a width alone', numbersLike('1280x720', 1))
    .option('--window <x0,y0,x1,y1>', 'the part of the scene to show, in m; in 3D x0,y0,z0,x1,y1,z1', corners)
    .option(
      '--camera <azimuth,elevation>',
      '3D: where to look from, in degrees (default: -30,25)',
      numbersLike('-30,25'),
    )
    .option('--cut <plane>', '3D: cut the scene open, at y=0.5 or the like, at x,y,z,nx,ny,nz, or none', plane)
    .option('--follow <body>', 'move the window with a body')
    .option('--theme <name>', 'light or dark')
    .option('--transparent', 'leave out the background')
    .option('--no-labels', 'leave out the heading, the scale and the colour bars')
    .option('--overlay, --overlays <list>', 'any of mesh,particles,arrows,probes, or none', repeated)
    .option('--fps <n>', 'frames in a second of film (default: 25)', wholeNumber)
    .option('--slow <factor>', 'how many times slower than life (default: a frame for each snapshot)', positive)
    .option('--from <time>', 'begin at this time, in s', decimal)
    .option('--to <time>', 'end at this time', decimal)
    .option('--at <time>', 'the time of --picture (default: the last)', decimal)
    .action(async (folder, options) => {
      code = await (await import('./render.js')).render(folder, options, terminal);
    });
  program
    .command('report')
    .description('write report.html, a page with a player, plots, peaks and budgets')
    .argument(...FOLDER)
    .option('--compare <probe=file>', 'lay measured data over a probe, and state the error; may be repeated', repeated)
    .action(async (folder, options) => (await import('./report.js')).report(folder, options, terminal));
  program
    .command('check')
    .description('check a scenario, and print what was understood')
    .argument(...SCENARIO)
    .option(...SET)
    .option('--picture <file>', 'draw the set-up as a PNG file')
    .action(async (scenario, options) => (await import('./check.js')).check(scenario, options, terminal));
  program
    .command('list')
    .description('list the bundled scenarios')
    .action(async () => (await import('./scenarios.js')).list(terminal));
  program
    .command('init')
    .description('copy a bundled scenario, to start from')
    .argument('<name>', 'a bundled scenario')
    .argument('[file]', 'the file to write (default: NAME.yaml)')
    .action(async (name, file) => (await import('./scenarios.js')).init(name, file, terminal));
  program
    .command('validate')
    .description('run validation cases, print the computed and reference figures, and plot them on a page')
    .argument('[case...]', 'the cases to run (default: all)')
    .option('--out <file>', 'the page to write (default: out/validation.html)')
    .option('--coarse', 'run the long cases in 3D with fewer particles, or for less time')
    .option('--list', 'list the cases, and run none')
    .action(async (names, options) => {
      code = (await import('./validate.js')).validate(names, options, terminal);
    });

  try {
    await program.parseAsync(args, { from: 'user' });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    terminal.stderr.write(`${describe(error as Error)}\n`);
    return (error as Error).name === 'InputError' ? EXIT.badInput : EXIT.failed;
  }
}

/** Only a fault of pfem's own shows its stack. */
function describe(error: NodeJS.ErrnoException): string {
  const { name, message, stack = message, syscall, path } = error;
  if (['InputError', 'SimulationError', 'OutputError', 'MemoryError'].includes(name)) return message;
  if (syscall === undefined) return stack;
  return path === undefined || reasonOf(error) === message ? message : `Cannot write ${path}: ${reasonOf(error)}.`;
}
