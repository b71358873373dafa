/** Writes a film to a file, a frame at a time. */
export interface Encoder {
  /** `pixels` are red, green, blue and alpha by rows. They are shown for `frames` frames. */
  add(pixels: Uint8Array, frames: number): void | Promise<void>;
  finish(): void | Promise<void>;
  /** Lets go of what it holds, whether or not the film was finished. */
  close(): void;
}

export interface FilmFormat {
  readonly width: number;
  readonly height: number;
  readonly fps: number;
  /** In the whole film. */
  readonly frames: number;
}
