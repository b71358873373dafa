export interface Stream {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
  readonly fd?: number;
  on?(event: 'error', listener: (error: Error) => void): unknown;
}

/** All that the commands know of the process that runs them. */
export interface Terminal {
  readonly stdout: Stream;
  /** For progress, warnings and errors. */
  readonly stderr: Stream;
  /** Asks for `stop` to be called at the first Ctrl-C, which would otherwise end the process. */
  onInterrupt(stop: () => void): void;
}

export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

/** Rows of text, with their columns lined up. */
export function table(rows: readonly (readonly string[])[], indent = ''): string {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows
    .map((row) => `${(indent + row.map((cell, column) => cell.padEnd(widthOf(column))).join('  ')).trimEnd()}\n`)
    .join('');
}

export function warn({ stderr }: Terminal, warnings: readonly string[]): void {
  for (const warning of warnings) stderr.write(`Warning: ${warning}\n`);
}

/** A signal that the first Ctrl-C aborts. */
export function interruptionOf(terminal: Terminal): AbortSignal {
  const controller = new AbortController();
  terminal.onInterrupt(() => controller.abort());
  return controller.signal;
}
