// Writes scenarios/valley.asc: an invented valley that winds and falls to the east, with a knoll on its floor.
import { writeFileSync } from 'node:fs';

const [columns, rows, cell] = [100, 48, 5];

/** x is from the western edge, and y from the middle. */
function heightAt(x, y) {
  const river = 28 * Math.sin((x - 150) / 52) * Math.min(1, Math.max(0, (x - 110) / 110));
  const width = 58 + 14 * Math.cos(x / 36 - 2);
  const floor = 812 - 0.035 * x + 46 * Math.exp(-x / 26);
  const sides = 62 * (1 - Math.exp(-(((y - river) / width) ** 2)));
  const knoll = 13 * Math.exp(-((x - 335) ** 2 + (y + 10) ** 2) / 15 ** 2);
  const gullies = 0.045 * sides * Math.sin(x / 13 + y / 31);
  return floor + sides + knoll + gullies;
}

const lines = Array.from({ length: rows }, (_, row) =>
  Array.from({ length: columns }, (_, column) =>
    heightAt(cell * (column + 0.5), cell * (rows / 2 - row - 0.5)).toFixed(2),
  ).join(' '),
);
const header = { ncols: columns, nrows: rows, xllcorner: 612_000, yllcorner: 5_148_000, cellsize: cell };
writeFileSync(
  new URL('../scenarios/valley.asc', import.meta.url),
  `${[...Object.entries(header).map((entry) => entry.join(' ')), ...lines].join('\n')}\n`,
);
