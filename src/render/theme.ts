import type { Look } from './look.js';

export interface Theme {
  readonly background: string;
  readonly ink: string;
  /** For words and lines that matter less. */
  readonly faint: string;
  readonly fixedBody: string;
  readonly freeBody: string;
  /** In 3D, before the light falls on them: a fixed body, and the far walls of a container. */
  readonly shadedBody: string;
  readonly farWall: string;
  /** Plain water, at the top of the window and at its bottom. */
  readonly water: readonly [string, string];
  readonly surface: string;
  /** Water that only sets the scene for a structure. */
  readonly paleWater: string;
}

export const THEMES: Record<Look['theme'], Theme> = {
  light: {
    background: '#ffffff',
    ink: '#22272e',
    faint: '#6b7480',
    fixedBody: '#d3d8df',
    freeBody: '#f0c987',
    shadedBody: '#d9dde3',
    farWall: '#f7f9fc',
    water: ['#7cc4f2', '#1f6fc0'],
    surface: '#17558f',
    paleWater: '#d5e8f7',
  },
  dark: {
    background: '#0f1419',
    ink: '#e6e9ed',
    faint: '#98a2ae',
    fixedBody: '#39424d',
    freeBody: '#d9a85b',
    shadedBody: '#7b8794',
    farWall: '#1d252e',
    water: ['#5cc2ff', '#12559e'],
    surface: '#c9e9ff',
    paleWater: '#203a52',
  },
};

export type Rgb = readonly number[];

/** From #rrggbb or rgb(r, g, b). */
export function rgbOf(css: string): Rgb {
  if (!css.startsWith('#')) return css.slice(4, -1).split(',').map(Number);
  return [1, 3, 5].map((k) => Number.parseInt(css.slice(k, k + 2), 16));
}
