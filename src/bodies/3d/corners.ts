import type { Corner, Corners } from '../corners.js';

export class SolidCorners implements Corners {
  readonly list: readonly Corner[] = [];
  constructor(..._: unknown[]) {}
  locate(): void {}
  facetsNear(): number[] {
    return [];
  }
  nodesOf(): number[] {
    return [];
  }
  isOver(): boolean {
    return true;
  }
  lands(): boolean {
    return true;
  }
}
