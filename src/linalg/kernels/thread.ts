// AssemblyScript. What each thread has to itself.
import { Doubles } from './arrays';

const TALLY = 8;

let room: usize = 0;
let tallies: usize = 0;
let current = 0;

export function enterThread(ownRoom: i32, allTallies: i32): void {
  room = ownRoom;
  tallies = allTallies;
}

export function enterTask(k: i32): void {
  current = k;
}

/** The number of the task whose range the kernel has been given. */
// @inline
export function task(): i32 {
  return current;
}

/** Room for what a kernel knows of one cell. */
// @inline
export function scratch(): Doubles {
  return changetype<Doubles>(room);
}

/** Where a task leaves its sums, from item 1. Item 0 gets what it returns. */
// @inline
export function tally(): Doubles {
  return changetype<Doubles>(tallies).from(TALLY * current);
}
