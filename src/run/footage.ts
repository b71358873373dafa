import type { Frame } from '../render/frame.js';
import type { Look } from '../render/look.js';
import { Survey } from '../render/survey.js';
import type { Footage } from '../report/reel.js';
import type { StoredRun } from './stored-run.js';

/** Snapshots of a run that follow each other from the `first`, with the colour ranges that suit them. */
export function footageOf(run: StoredRun, look: Look, times: readonly number[], first = 0): Footage {
  const survey = new Survey(look);
  const frame = (index: number): Frame => run.frame(first + index);
  while (survey.count < times.length) survey.add(frame(survey.count));
  return { look: survey.fit(), times, frame, ranges: survey.ranges() };
}
