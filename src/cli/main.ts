// The command line. Each command loads its code only when it is run, so that the help comes at once.
import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { VERSION } from '../version.js';
import { EXIT, type Terminal } from './terminal.js';

const SCENARIO = ['<scenario>', 'a YAML or JSON file, or the name of a bundled scenario'] as const;
const SET = [
  '--set <path=value>',
  'override a value, like spacing=0.005 or bodies.tank.wall=no-slip; may be repeated',
  (assignment: string, earlier: string[] = []): string[] => [...earlier, assignment],
] as const;

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give a whole number of 1 or more.');
  return Number(text);
}

/** Runs a command, and returns its exit code. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  let code: number = EXIT.done;
  const program = new Command('pfem')
    .description('Simulates free-surface flow with the Particle Finite Element Method.')
    .version(VERSION)
    .exitOverride()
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
    .option('--no-frames', 'draw no PNG frames')
    .option('--threads <n>', 'the most threads to use', wholeNumber)
    .option('--force', 'replace a run that the folder holds')
    .action(async (scenario, options) => {
      code = await (await import('./run.js')).run(scenario, options, terminal);
    });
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
    .description('run validation cases, and print the computed and reference figures')
    .argument('[case...]', 'the cases to run (default: all)')
    .option('--list', 'list the cases, and run none')
    .action(async (names, options) => {
      code = (await import('./validate.js')).validate(names, options, terminal);
    });

  try {
    await program.parseAsync(args, { from: 'user' });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    const { name, message, stack, syscall } = error as NodeJS.ErrnoException;
    const expected = name === 'InputError' || name === 'SimulationError' || syscall !== undefined;
    terminal.stderr.write(`${expected ? message : stack}\n`);
    return name === 'InputError' ? EXIT.badInput : EXIT.failed;
  }
}
