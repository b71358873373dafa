export function meshInSpace(): never {
  throw new Error('todo');
}
