export function checkOverlapsInSpace(): void {}
export function touchesInSpace(): boolean {
  return false;
}
export function isOnSolidBody(): boolean {
  return true;
}
export function meshInSpace(): never {
  throw new Error('todo');
}
