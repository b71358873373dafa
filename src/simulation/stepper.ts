import type { Walls } from '../bodies/walls.js';
import { advect } from '../fluid/advection.js';
import { Flow } from '../fluid/flow.js';
import { fly } from '../fluid/spray.js';
import { Archive, type SavedState } from '../linalg/archive.js';
import type { Domain } from '../mesh/domain.js';
import type { Droplet } from '../mesh/droplets.js';
import { STEP } from '../thresholds.js';
import { Audit } from './audit/audit.js';
import { assignMaterials, assignVelocities } from './initial-state.js';
import type { Model } from './model.js';
import { sceneOf } from './scene.js';
import { inWords, roughestSpot, spotBetween } from './spot.js';
import { evenStep, OBJECTIONS, type Objection, StepControl } from './step-control.js';
import { Stopwatch } from './stopwatch.js';
import { briefPlace } from './words.js';
import type { World } from './world.js';
import { worldOf } from './world.js';

/** The simulation cannot go on. What it has reported so far stands. */
export class SimulationError extends Error {
  override readonly name = 'SimulationError';
}

/** Advances a model in time. Between steps the particles, mesh, pressure and loads all belong to `time`. */
export class Stepper {
  time = 0;
  steps = 0;
  /** How many multiples of the snapshot interval have been reached. */
  snapshotsPassed = 0;
  /** Whether `time` is one of them, or the end. */
  atSnapshot = true;
  /** The length of the move that led here. */
  lastDt = 0;
  /** The droplets as the next move will leave them. */
  nextDroplets: Droplet[] = [];
  /** Steps taken although they created energy, because no shorter one was better. */
  unsoundSteps = 0;
  readonly rejections: Partial<Record<Objection, number>> = {};
  /** The change of volume that each part of the step has made. */
  readonly volumeChange = { solver: 0, remeshing: 0, correction: 0 };
  initialVolume = 0;
  readonly stopwatch = new Stopwatch();
  readonly walls: Walls;
  readonly domain: Domain;
  readonly flow: Flow;
  readonly audit: Audit;

  private readonly control: StepControl;
  private readonly world: World;
  /** The longest that the next step may be, so that steps grow slowly. */
  private allowedStep = Infinity;
  private longestStep = 0;

  /** It starts at time 0, or from a state that `step` has handed out. */
  constructor(
    readonly model: Model,
    saved?: SavedState,
  ) {
    this.world = worldOf(model);
    this.walls = this.world.walls;
    this.domain = this.world.domain;
    this.flow = new Flow(this.world, model.fluids, this.world.gravity, model.airCushion, model.subgrid);
    this.control = new StepControl(this.domain, this.flow, this.walls, model.varyingGravity);
    this.audit = new Audit(this);
    this.stopwatch.time('setup', () => (saved ? this.restore(saved) : this.setUp()));
  }

  /** `keep` is handed the state before the solve, which is when the least of it has been worked out from the rest. It must copy what it keeps. */
  step(keep?: (state: SavedState) => void): void {
    const { domain, flow, stopwatch } = this;
    this.book('solver', () => stopwatch.time('move', () => this.move()));
    flow.commit();
    this.book('remeshing', () => {
      stopwatch.time('refine', () => domain.refine());
      stopwatch.time('delaunay', () => domain.triangulate());
      stopwatch.time('alphaShape', () => domain.findBoundary(this.lastDt));
    });
    if (this.model.volumeCorrection)
      this.book('correction', () => stopwatch.time('correction', () => domain.correctVolume()));
    else domain.pools.settle();
    domain.closeSeams();
    flow.backlog.close();
    keep?.(Archive.save((archive) => this.persist(archive)));
    stopwatch.time('assemble', () => flow.assemble());
    stopwatch.time('solve', () => this.solve());
    this.steps++;
    stopwatch.time('audit', () => this.audit.update());
  }

  /** How far now is from the middle of the last move to that of the next. */
  get share(): number {
    return this.lastDt / (this.lastDt + this.flow.step.dt);
  }

  /** Whether the next step reaches the end. */
  get isLastStep(): boolean {
    return this.landsOnStop() && this.nextStop() === this.model.end;
  }

  private restore(saved: SavedState): void {
    Archive.restore(saved, (archive) => this.persist(archive));
    this.domain.scene = sceneOf(this.model, this.walls);
    this.flow.assemble();
    this.solve();
    this.steps++;
    this.audit.update();
  }

  private persist(archive: Archive): void {
    for (const key of ['time', 'steps', 'snapshotsPassed', 'lastDt', 'unsoundSteps', 'initialVolume'] as const)
      this[key] = archive.number(key, this[key]);
    this.atSnapshot = archive.number('atSnapshot', Number(this.atSnapshot)) === 1;
    this.allowedStep = archive.number('allowedStep', this.allowedStep);
    this.longestStep = archive.number('longestStep', this.longestStep);
    for (const part of ['solver', 'remeshing', 'correction'] as const)
      this.volumeChange[part] = archive.number(`volume.${part}`, this.volumeChange[part]);
    for (const objection of OBJECTIONS) {
      const count = archive.number(`rejections.${objection}`, this.rejections[objection] ?? 0);
      if (count > 0) this.rejections[objection] = count;
    }
    this.walls.persist(archive);
    this.domain.persist(archive);
    this.flow.persist(archive);
    this.audit.persist(archive.part('audit'));
  }

  private setUp(): void {
    const { domain, flow, walls, model } = this;
    domain.seed();
    assignMaterials(domain, model);
    domain.closeSeams();
    flow.assemble();
    const dt = Math.min(model.every, model.maxStep, this.control.longestStep(this.time));
    if (!flow.settle(dt)) throw new SimulationError(`The pressure at time 0 did not converge.${this.whereabouts()}`);
    assignVelocities(domain, model);
    for (const mover of walls.moving) mover.launch(STEP.instant * dt);
    const underWay = walls.moving.some(
      (mover) => !mover.body.structure && mover.before.some((rate, item) => rate !== 0 && !mover.isFree(item)),
    );
    if (underWay && !flow.resolvesSound) flow.jolt(STEP.instant * dt);
    this.solve();
    this.initialVolume = domain.volume;
    this.audit.update();
  }

  private move(): void {
    const { dt } = this.flow.step;
    const { domain, walls } = this;
    advect(domain, this.flow, walls);
    domain.droplets.list = this.nextDroplets;
    domain.scene = sceneOf(this.model, walls);
    this.atSnapshot = this.landsOnStop();
    this.time = this.atSnapshot ? this.nextStop() : this.time + dt;
    this.lastDt = dt;
    if (this.time >= (this.snapshotsPassed + 1 - STEP.timeRoundOff) * this.model.every) this.snapshotsPassed++;
  }

  /** Solves for the next move, and shortens it until it is sound. */
  private solve(): void {
    const { flow, control, walls, model } = this;
    if (model.varyingGravity) Object.assign(this.world.gravity, model.varyingGravity.at(this.time));
    const longest = control.longestStep(this.time);
    let limit = Math.min(model.maxStep, this.allowedStep, longest);
    const share = Math.min(model.maxStep, model.every) / longest;
    let energyRetries = 0;
    for (let attempt = 0; ; attempt++) {
      const dt = evenStep(this.nextStop() - this.time, limit);
      const objection = flow.solve(this.time, dt, this.lastDt, share) ? control.objection() : 'did not converge';
      if (objection === undefined) break;
      if (objection === 'created energy' && energyRetries++ === STEP.energyRetries) {
        this.unsoundSteps++;
        break;
      }
      if (attempt === STEP.retries) {
        const driven = model.bodies.some(({ motion }) => motion);
        const advice = driven ? ' Check that no prescribed motion squeezes trapped fluid, or jams a free body.' : '';
        throw new SimulationError(
          `At ${this.time.toPrecision(6)} s the step ${objection}, even when cut to ${dt.toExponential(1)} s.${this.whereabouts()}${advice}`,
        );
      }
      this.rejections[objection] = (this.rejections[objection] ?? 0) + 1;
      // Squeezing air from between surfaces that have stopped closing creates energy at any length of step.
      if (objection !== 'created energy' || !this.domain.particles.stopSqueezing()) limit = STEP.retreat * dt;
    }
    this.allowedStep = STEP.growth * limit;
    this.longestStep = Math.max(this.longestStep, flow.step.dt);
    this.checkProgress(limit);

    walls.accept();
    this.world.pressSeams(flow.pressure, flow.properties.density);
    this.nextDroplets = this.domain.droplets.list.map((droplet) =>
      fly(droplet, model.fluids[droplet.material], walls, flow.gravity, flow.step.kick),
    );
  }

  private checkProgress(limit: number): void {
    const now = `At ${this.time.toPrecision(6)} s`;
    if (limit < STEP.stalled * this.longestStep)
      throw new SimulationError(
        `${now} the step has shrunk to ${limit.toExponential(1)} s, and the run has stalled.${this.whereabouts()}`,
      );
    const jammed = this.flow.collisions.jammed;
    if (jammed)
      throw new SimulationError(
        `${now} a prescribed motion jams "${jammed[0]}" against "${jammed[1]}", at ${briefPlace(spotBetween(this, jammed), this.model.finest)}. Leave the free body room, or end the run before then.`,
      );
  }

  private whereabouts(): string {
    return ` The trouble is greatest ${inWords(roughestSpot(this), this.model)}.`;
  }

  private landsOnStop(): boolean {
    return this.nextStop() - this.time < this.flow.step.dt * (1 + STEP.timeRoundOff);
  }

  /** The next time on which a step must land: a snapshot's, or the end. */
  private nextStop(): number {
    const { every, end } = this.model;
    const snapshot = Number(((this.snapshotsPassed + 1) * every).toPrecision(15));
    return this.time < end && end < snapshot + STEP.timeRoundOff * every ? end : snapshot;
  }

  /** Does some work, and enters the change of volume that it makes, outflow apart, in the budget. */
  private book(part: keyof Stepper['volumeChange'], work: () => void): void {
    const { domain } = this;
    const before = domain.volume + domain.outflow;
    work();
    this.volumeChange[part] += domain.volume + domain.outflow - before;
  }
}
