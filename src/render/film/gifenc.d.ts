declare module 'gifenc' {
  interface FrameOptions {
    first: boolean;
    palette?: readonly (readonly number[])[] | undefined;
    /** In ms. */
    delay: number;
    transparent: boolean;
    transparentIndex: number;
    dispose: number;
  }
  interface Stream {
    writeHeader(): void;
    writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytesView(): Uint8Array;
    reset(): void;
  }
  const gifenc: {
    GIFEncoder(options: { auto: false }): Stream;
    quantize(rgba: Uint8Array, mostColours: number): number[][];
    nearestColorIndex(palette: readonly (readonly number[])[], colour: readonly number[]): number;
  };
  export default gifenc;
}
