import { join } from 'node:path';
import type { Box } from '../geometry/points.js';
import { describePace, FASTEST_GIF, type Timing, timeFilm } from '../render/film/timing.js';
import { type Look, rangedIn } from '../render/look.js';
import { View } from '../render/view.js';
import { footageOf } from '../run/footage.js';
import { isBeingWritten } from '../run/lock.js';
import { writeFilm, writeFrames, writePicture } from '../run/render.js';
import { StoredRun } from '../run/stored-run.js';
import { brief, Fault, InputError } from '../scenario/errors.js';
import { buildLook, fieldOf } from '../scenario/picture.js';
import { checkPicture } from '../scenario/schema-faults.js';
import { ProgressBar } from './progress.js';
import { EXIT, interruptionOf, type Terminal, warn } from './terminal.js';

interface Options {
  readonly video?: string;
  readonly picture?: string;
  readonly out?: string;
  readonly fps?: number;
  readonly slow?: number;
  readonly from?: number;
  readonly to?: number;
  readonly at?: number;
  readonly field?: string;
  readonly colours?: string;
  readonly range?: number[];
  readonly size?: number[];
  readonly window?: Box;
  readonly camera?: number[];
  readonly cut?: object | 'none';
  readonly follow?: string;
  readonly theme?: string;
  readonly transparent?: boolean;
  readonly labels: boolean;
  readonly overlays?: string[];
}

const MOST_FRAMES = 1e6;
const FASTEST_MP4 = 240;

export async function render(folder: string, options: Options, terminal: Terminal): Promise<number> {
  checkCombination(options);
  const run = new StoredRun(folder);
  const { every } = run.scenario.model;
  const all = run.times();
  warn(terminal, run.snapshots.warnings());
  const { times, first } = spanOf(all, options, every);
  const timing = timeFilm(times, every, options.fps, options.slow);
  const frames = timing.shots.reduce((sum, shot) => sum + shot.frames, 0);
  if (!(frames <= MOST_FRAMES)) throw new InputError(`--slow ${options.slow} gives over a million frames. Use less.`);
  const look = lookOf(run, options);
  const { video, picture } = options;
  if (video) checkFilm(video, look, timing);
  if (timing.shots.some((shot) => shot.frames > 2))
    warn(terminal, [
      `the snapshots are ${every} s apart, so the film repeats them. For a smooth one, run again with --set output.every=${brief(1 / (timing.slow * timing.fps))}`,
    ]);
  const footage = footageOf(
    run,
    video ? { ...look, note: describePace(timing.slow) } : look,
    times,
    first,
    rangedIn(look),
  );

  if (picture) {
    const index = nearest(times, options.at ?? times[times.length - 1], every);
    writePicture(picture, footage, index);
    terminal.stdout.write(`Wrote ${picture}, at ${brief(times[index])} s\n`);
    return EXIT.done;
  }
  const interruption = interruptionOf(terminal);
  const bar = new ProgressBar(terminal.stderr);
  // A run that is drawing its own frames keeps their folder to itself.
  const out = video ?? options.out ?? join(folder, run.record.frames && isBeingWritten(folder) ? 'rendered' : 'frames');
  try {
    await (video ? writeFilm : writeFrames)(out, footage, timing, (share) => {
      interruption.throwIfAborted();
      bar.show(share, 'drawing');
    });
  } catch (error) {
    if (interruption.aborted) return EXIT.interrupted;
    throw error;
  } finally {
    bar.end();
  }
  const length = video ? `, which last ${brief(frames / timing.fps)} s,` : '';
  terminal.stdout.write(`Wrote ${frames} frames${length} to ${out}\n`);
  return EXIT.done;
}

function checkCombination({ video, picture, out, fps, slow, at }: Options): void {
  const rules: [broken: unknown, message: string][] = [
    [
      [video, picture, out].filter((name) => name !== undefined).length > 1,
      'Give only one of --video, --picture and --out.',
    ],
    [video !== undefined && !/\.(gif|mp4)$/i.test(video), `--video ${video}: end its name in .gif or .mp4.`],
    [picture !== undefined && !/\.png$/i.test(picture), `--picture ${picture}: end its name in .png.`],
    [at !== undefined && !picture, '--at is the time of one picture. Add --picture FILE.png, or use --from and --to.'],
    [picture && (fps ?? slow), '--fps and --slow have no effect on one picture. Remove them.'],
    [fps && !video && !slow, '--fps alone has no effect on frames. Add --video FILE, or --slow.'],
  ];
  const [, message] = rules.find(([broken]) => broken) ?? [];
  if (message) throw new InputError(message);
}

function checkFilm(video: string, look: Look, { fps }: Timing): void {
  const { width, height } = new View(look);
  const gif = /\.gif$/i.test(video);
  const fastest = gif ? FASTEST_GIF : FASTEST_MP4;
  if (fps > fastest)
    throw new InputError(`--fps ${fps} is more than players of ${video} keep up with. Use ${fastest} or less.`);
  if (gif) return;
  if (look.transparent) throw new InputError('An MP4 film cannot be transparent. Use a .gif, or PNG frames.');
  if ((width % 2) + (height % 2) > 0)
    throw new InputError(
      `An MP4 film needs an even width and height. Use --size ${width + (width % 2)}x${height + (height % 2)}.`,
    );
}

/** The options, over the scenario's own picture. */
function lookOf({ picture, scenario }: StoredRun, options: Options): Look {
  const { field, colours, range, size, window, camera, cut, follow, theme, transparent, labels, overlays } = options;
  const { model } = scenario;
  const { dimension } = model.space;
  if (window && window.min.length !== dimension)
    throw new InputError(`--window needs ${dimension === 3 ? 'x0,y0,z0,x1,y1,z1' : 'x0,y0,x1,y1'} for this run.`);
  if (cut && dimension === 2) throw new InputError('--cut is only for a run with space: 3d. Remove it.');
  const given = {
    ...{ field, colours, range, size, window, cut, follow, theme, transparent },
    camera: camera && { azimuth: camera[0], elevation: camera[1] },
    labels: labels ? undefined : false,
    overlays: overlays?.flatMap((list) => list.split(',')).filter((name) => name !== 'none'),
  };
  const chosen = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  try {
    const merged = checkPicture({ ...picture, ...chosen, ...(cut === 'none' && { cut: undefined }) }, dimension);
    // The scenario's colours and range belong to its own field.
    if (fieldOf(merged, model) !== fieldOf(picture, model))
      for (const key of ['colours', 'range'] as const) if (!chosen[key]) merged[key] = undefined;
    return buildLook(merged, model);
  } catch (error) {
    throw error instanceof Fault ? new InputError(`--${error.path[1]} ${error.message}`) : error;
  }
}

function spanOf(
  all: readonly number[],
  { from = 0, to = Infinity }: Options,
  every: number,
): { times: number[]; first: number } {
  const slack = 1e-6 * every;
  const times = all.filter((time) => time >= from - slack && time <= to + slack);
  if (times.length > 0) return { times, first: all.indexOf(times[0]) };
  throw new InputError(
    `No snapshot lies between --from and --to. They are ${every} s apart, from 0 to ${brief(all[all.length - 1])} s.`,
  );
}

function nearest(times: readonly number[], at: number, every: number): number {
  const index = times.reduce((best, time, k) => (Math.abs(time - at) < Math.abs(times[best] - at) ? k : best), 0);
  if (at >= times[0] - every && at <= times[times.length - 1] + every) return index;
  throw new InputError(
    `--at ${at} is outside the snapshots. Use a time from ${brief(times[0])} to ${brief(times[times.length - 1])}.`,
  );
}
