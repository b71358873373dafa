import type { Frame } from '../render/frame.js';
import type { Look, Quantity } from '../render/look.js';
import { Survey } from '../render/survey.js';
import type { Footage } from '../report/reel.js';
import type { StoredRun } from './stored-run.js';

/** Snapshots of a run that follow each other from the `first`, with the colour ranges that suit them: those of `quantities`, or all. */
export function footageOf(
  run: StoredRun,
  look: Look,
  times: readonly number[],
  first = 0,
  quantities?: readonly Quantity[],
): Footage {
  const survey = new Survey(look, quantities);
  const frame = (index: number): Frame => run.frame(first + index);
  while (survey.count < times.length) survey.add(frame(survey.count));
  return { look: survey.fit(), times, frame, ranges: survey.ranges() };
}
