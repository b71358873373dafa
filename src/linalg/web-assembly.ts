// Node's types leave out this global.

interface Api {
  Module: new (bytes: Uint8Array) => object;
  Instance: new <Exports>(module: object, imports?: object) => { exports: Exports };
  Memory: new (pages: {
    initial: number;
    maximum: number;
    shared: true;
  }) => { buffer: SharedArrayBuffer; grow(pages: number): number };
}

export const WebAssembly = (globalThis as unknown as { WebAssembly: Api }).WebAssembly;
