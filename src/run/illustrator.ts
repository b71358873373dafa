// Draws the frames of a run while it goes on, and its report when it ends.
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { painterFor, pngOf } from '../render/canvas.js';
import { type Look, type Range, rangedIn } from '../render/look.js';
import type { Painter } from '../render/painter.js';
import { type Ranges, Survey } from '../render/survey.js';
import { MOST_FRAMES, type PackedFrame, packFrame } from '../report/reel.js';
import { MOST_BYTES } from '../report/run-report.js';
import { buildLook } from '../scenario/picture.js';
import { numberedFile, writeWhole } from './folder.js';
import { writeReport } from './report.js';
import { StoredRun } from './stored-run.js';

/** The colour ranges stay while the best ones are within this factor of them, so that few frames are drawn twice. */
const CLOSE_ENOUGH = 1.5;
/** For the same reason, a window that is fitted to the film so far has this share of its size as room to grow. */
const ROOM_TO_GROW = 0.12;
/** How many times in a run they are reviewed. */
const REVIEWS = 120;

/** All frames have the same window and colours. When the run outgrows those, the earlier frames are drawn again. */
export class Illustrator {
  private readonly run: StoredRun;
  private readonly survey: Survey;
  private painter: Painter | undefined;
  private drawn = 0;
  /** Frames for the report, made ready while the run goes on so that its end need not wait for them. */
  private readonly packed: PackedFrame[] = [];
  private packedBytes = 0;

  constructor(folder: string) {
    this.run = new StoredRun(folder);
    this.survey = new Survey(buildLook(this.run.picture, this.run.scenario.model));
  }

  /** Draws until there is a frame for each snapshot. `snapshots` may grow meanwhile. */
  async catchUp(snapshots: () => number): Promise<void> {
    const { run } = this;
    while (this.drawn < snapshots()) {
      this.surveyUpTo(snapshots());
      const painter = this.painter as Painter;
      painter.paint(run.frame(this.drawn));
      writeWhole(join(run.folder, numberedFile('frames', this.drawn++)), pngOf(painter));
      // The canvas frees its memory only between turns of the event loop.
      await setImmediate();
    }
  }

  async finish(): Promise<void> {
    const { run, survey } = this;
    const times = run.times();
    this.surveyUpTo(times.length);
    const ranges = survey.ranges();
    this.review(ranges);
    await this.catchUp(() => times.length);
    // The report comes last, so that it shows that the drawing is complete.
    writeReport(run, [], {
      look: survey.fit(),
      ranges,
      times,
      packed: this.packed,
      frame: (index) => run.frame(index),
    });
  }

  /** Reviews come at set counts, so that the frames do not depend on how far the drawing lags. */
  private surveyUpTo(snapshots: number): void {
    const { run, survey } = this;
    const { end, every, finest } = run.scenario.model;
    const expected = end / every + 1;
    while (survey.count < snapshots) {
      const frame = run.frame(survey.count);
      survey.add(frame);
      if (expected <= MOST_FRAMES && this.packedBytes < MOST_BYTES) {
        const packed = packFrame(frame, survey.look, finest);
        this.packed.push(packed);
        this.packedBytes += packed.bytes.length;
      }
      if ((survey.count - 1) % Math.ceil(expected / REVIEWS) === 0) this.review(survey.ranges(expected));
    }
  }

  private review(best: Ranges): void {
    const { painter, survey } = this;
    if (painter && holds(painter.look, survey.fit(0)) && suits(painter, best)) return;
    this.painter = painterFor(survey.fit(ROOM_TO_GROW), best);
    this.drawn = 0;
  }
}

function holds({ window: outer }: Look, { window: inner }: Look): boolean {
  return outer.min.every((low, axis) => low <= inner.min[axis] && inner.max[axis] <= outer.max[axis]);
}

function suits({ look, ranges }: Painter, best: Ranges): boolean {
  const close = ([low, high]: Range, [bestLow, bestHigh]: Range): boolean =>
    Math.max(high, bestHigh) - Math.min(low, bestLow) <= CLOSE_ENOUGH * Math.min(high - low, bestHigh - bestLow);
  return rangedIn(look).every((quantity) => close(ranges[quantity], best[quantity]));
}
