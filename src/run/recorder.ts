import { join } from 'node:path';
import { Extremes } from '../output/extremes.js';
import { SeriesFile } from '../output/series-file.js';
import { CollectionFile, vtuOf } from '../output/vtk.js';
import { probeColumns } from '../simulation/probes.js';
import type { Simulation } from '../simulation/simulation.js';
import { FILES, numberedFile, writeWhole } from './folder.js';

/** Streams a simulation into its folder, and keeps nothing that grows with the length of the run. */
export class Recorder {
  /** The time of the last row. */
  time = 0;
  /** How many are on disk. */
  snapshots = 0;
  readonly extremes: Extremes;
  private readonly series: SeriesFile;
  private readonly collection: CollectionFile;

  constructor(
    private readonly simulation: Simulation,
    private readonly folder: string,
  ) {
    this.extremes = new Extremes(simulation.columns, simulation.stepper.model.probes.flatMap(probeColumns));
    this.series = new SeriesFile(join(folder, FILES.series), simulation.columns);
    this.collection = new CollectionFile(join(folder, FILES.collection));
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
      writeWhole(join(folder, file), vtuOf(simulation.snapshot()));
      this.collection.add(simulation.time, file);
      this.snapshots++;
    });
  }

  flush(): void {
    this.series.flush();
  }

  close(): void {
    this.collection.close();
    this.series.close();
  }
}
