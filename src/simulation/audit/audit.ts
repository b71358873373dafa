// Whether a run can be trusted. The audit only watches: it changes no result.

import type { Archive } from '../../linalg/archive.js';
import { AUDIT } from '../../thresholds.js';
import type { Stepper } from '../stepper.js';
import { EnergyAudit } from './energy.js';
import { LeakAudit } from './leaks.js';
import { MassAudit } from './mass.js';
import { StillnessAudit } from './stillness.js';
import { NO_TOTALS, type Totals, totalsOf } from './totals.js';
import { TrappedAirAudit } from './trapped-air.js';

export class Audit {
  totals: Totals = NO_TOTALS;
  readonly energy: EnergyAudit;
  private readonly stillness: StillnessAudit;
  private readonly mass: MassAudit;
  private readonly leaks: LeakAudit;
  private readonly air: TrappedAirAudit;

  constructor(private readonly stepper: Stepper) {
    this.energy = new EnergyAudit(stepper);
    this.stillness = new StillnessAudit(stepper);
    this.mass = new MassAudit(stepper);
    this.leaks = new LeakAudit(stepper);
    this.air = new TrappedAirAudit(stepper);
  }

  /** Must follow each solve that stands. */
  update(): void {
    const { stepper } = this;
    this.totals = totalsOf(stepper);
    const { volume } = this.totals;
    this.energy.update(this.totals);
    this.stillness.update();
    this.mass.update(volume);
    this.leaks.update(volume);
    const isDue = (every: number): boolean => stepper.steps % every === 0;
    if (isDue(AUDIT.searchEvery) || stepper.time === stepper.model.end) this.leaks.survey(volume);
    if (!isDue(AUDIT.surveyEvery)) return;
    this.mass.survey();
    this.air.survey();
  }

  /** Each says when, where and by how much the run has gone wrong, and what to try. */
  warnings(): string[] {
    const gains = this.energy.warnings();
    // A gain says more than the motion that it causes.
    const motion = gains.length > 0 ? gains : this.stillness.warnings();
    return [...motion, ...[this.leaks, this.mass, this.air].flatMap((part) => part.warnings())];
  }

  /** A state that has no audit is audited from where it goes on. */
  persist(archive: Archive): void {
    if (!archive.has('energy.energy')) return;
    this.energy.persist(archive.part('energy'));
    this.stillness.persist(archive.part('stillness'));
    this.mass.persist(archive.part('mass'));
    this.leaks.persist(archive.part('leaks'));
    this.air.persist(archive.part('air'));
  }
}
