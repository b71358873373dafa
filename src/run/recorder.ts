import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { makeFolder } from '../output/disk.js';
import { Extremes } from '../output/extremes.js';
import { GrowingFile } from '../output/growing-file.js';
import { SeriesFile } from '../output/series-file.js';
import { COLLECTION, collectionEntry, vtuOf } from '../output/vtk.js';
import { probeColumns } from '../simulation/probes.js';
import type { Simulation } from '../simulation/simulation.js';
import type { Recorded } from './checkpoint.js';
import { FILES, numberedFile, syncToDisk, writeWhole } from './folder.js';

/** Streams a simulation into its folder, and keeps nothing that grows with the length of the run. */
export class Recorder {
  /** The time of the last row. */
  time = 0;
  /** How many are on disk. */
  snapshots: number;
  readonly extremes: Extremes;
  private readonly series: SeriesFile;
  /** It is complete after every entry, so that ParaView can open it during a run. */
  private readonly collection: GrowingFile;
  private synced: number;

  /** It starts the files anew, or cuts them back to what they held at a checkpoint. */
  constructor(
    private readonly simulation: Simulation,
    private readonly folder: string,
    from?: Recorded,
  ) {
    const { columns, stepper } = simulation;
    makeFolder(join(folder, 'snapshots'));
    this.snapshots = this.synced = from?.snapshots ?? 0;
    this.extremes = new Extremes(columns, stepper.model.probes.flatMap(probeColumns), from?.extremes);
    this.series = new SeriesFile(join(folder, FILES.series), columns, from?.series);
    this.collection = new GrowingFile(join(folder, FILES.collection), from?.collection, COLLECTION.end);
    if (!from) this.collection.append(COLLECTION.start);
  }

  /** Records the step that the simulation is at. */
  record(): void {
    const { simulation, folder } = this;
    const { stopwatch, atSnapshot } = simulation.stepper;
    const row = simulation.row();
    this.time = simulation.time;
    this.series.add(row);
    this.extremes.add(simulation.time, row);
    if (!atSnapshot) return;

    stopwatch.time('snapshots', () => {
      const file = numberedFile('snapshots', this.snapshots);
      this.series.flush();
      writeWhole(join(folder, file), vtuOf(simulation.snapshot()));
      this.collection.append(collectionEntry(simulation.time, file));
      this.snapshots++;
    });
  }

  flush(): void {
    this.series.flush();
  }

  /** Says how much has been recorded and, if `durable`, makes sure that it is on the disk. */
  mark(durable = true): Recorded {
    for (; durable && this.synced < this.snapshots; this.synced++) {
      const path = join(this.folder, numberedFile('snapshots', this.synced));
      if (existsSync(path)) syncToDisk(path);
    }
    const { snapshots, extremes } = this;
    return {
      series: this.series.mark(durable),
      collection: this.collection.mark(durable),
      snapshots,
      extremes: extremes.byName,
    };
  }

  close(): void {
    this.collection.close();
    this.series.close();
  }
}
