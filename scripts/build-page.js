// Bundles the script and the style that every HTML page carries inside it.
import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

const BUNDLED = ['uplot', 'fflate', 'd3-scale-chromatic', 'd3-interpolate', 'd3-color'];

// Each page is a copy of these libraries, so it carries their licences.
const licences = BUNDLED.map((name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`).join('\n');
const common = { bundle: true, minify: true, logLevel: 'warning' };
buildSync({
  ...common,
  entryPoints: ['src/report/page/main.ts'],
  outfile: 'dist/report/page.js',
  format: 'iife',
  target: 'es2022',
  footer: { js: `/*\n${licences}*/` },
});
buildSync({ ...common, entryPoints: ['src/report/page/style.css'], outfile: 'dist/report/page.css' });
