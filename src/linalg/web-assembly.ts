// Node's types leave out this global.

export const PAGE = 65536;

export interface Memory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): number;
}

interface Api {
  Module: new (bytes: Uint8Array) => object;
  Instance: new <Exports>(module: object, imports?: object) => { exports: Exports };
  Memory: new (pages: { initial: number; maximum: number; shared: true }) => Memory;
}

export const WebAssembly = (globalThis as unknown as { WebAssembly: Api }).WebAssembly;
