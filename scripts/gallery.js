// Remakes docs/gallery.md and docs/pictures: it runs every bundled scenario, one at a time, and draws it.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundledNames } from '../dist/scenario/bundled.js';

const PICTURES = 'docs/pictures';
const MOST_BYTES = 6e6;

/** The moment that shows each scenario best, with any other options of `pfem render`. */
const GROUPS = {
  'Dam breaks': {
    'dam-break': '--at 0.35',
    'dam-break-step': '--at 0.27 --field speed',
    'two-columns': '--at 0.31',
    lobovsky: '--at 1.05',
    'floating-box': '--at 0.4',
    'viscous-slump': '--at 0.2 --window -0.1,-0.01,0.1,0.065 --range 0,0.1 --overlays arrows',
  },
  'Sloshing and waves': {
    sloshing: '--at 1.4 --overlays arrows',
    'shaken-tank': '--at 3.05 --overlays arrows',
    'rolling-tank': '--at 2.4 --overlays probes',
    'earthquake-tank': '--at 5.5',
    'wave-maker': '--at 6.2 --window 1.8,0,4.2,0.7',
  },
  'Water entry': {
    'wedge-entry': '--at 0.1',
    'wedge-drop': '--at 0.08',
    'cylinder-entry': '--at 0.08',
    capsule: '--at 0.04 --range 0,60000',
    'falling-drop': '--at 0.33 --range 0,0.8',
  },
  Structures: {
    'elastic-obstacle': '--at 0.24',
    'elastic-gate': '--at 0.12',
    'elastic-cup': '--at 1.3',
    'flexible-baffle': '--at 3',
    'elastic-wedge': '--at 0.012 --range 0,40000',
    balloon: '--at 0.2',
  },
  'Three dimensions': {
    kleefsman: '--at 0.68',
    valley: '--at 14',
    'sloshing-3d': '--at 4.2',
    'sloshing-cylinder': '--at 4.4',
    'falling-drop-3d': '--at 0.52 --cut y=0',
    'capsule-3d': '--at 0.28 --range 0,4',
    'elastic-obstacle-3d': '--at 0.24 --cut y=0.073 --field speed',
    'balloon-3d': '--at 0.2 --cut y=0.15 --field speed',
  },
};
const FILM = { scenario: 'floating-box', options: '--to 2.4 --size 800 --field speed' };

const missing = bundledNames().filter((name) => !Object.values(GROUPS).some((group) => name in group));
if (missing.length > 0) throw new Error(`Give ${missing.join(' and ')} a place in scripts/gallery.js.`);

const scratch = mkdtempSync(join(tmpdir(), 'pfem-gallery-'));
const pfem = (...args) => execFileSync(process.execPath, ['dist/cli.js', ...args], { stdio: 'pipe' });

function entry(name, options) {
  const out = join(scratch, name);
  const started = performance.now();
  pfem('run', name, '--out', out);
  const seconds = (performance.now() - started) / 1000;
  pfem('render', out, '--picture', join(PICTURES, `${name}.png`), ...options.split(' '));
  if (name === FILM.scenario) pfem('render', out, '--video', join(PICTURES, 'film.gif'), ...FILM.options.split(' '));
  const { description } = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8')).scenario;
  console.log(`${name}: ${seconds.toFixed(1)} s`);
  return `### ${name}

${description} The run takes ${seconds.toFixed(0)} s.

<img src="pictures/${name}.png" alt="${name}" height="400">

\`\`\`sh
pfem run ${name}
pfem render out/${name} --picture ${name}.png ${options}
\`\`\`
`;
}

mkdirSync(PICTURES, { recursive: true });
const sections = Object.entries(GROUPS).map(
  ([title, group]) =>
    `## ${title}\n\n${Object.entries(group)
      .map(([name, options]) => entry(name, options))
      .join('\n')}`,
);
rmSync(scratch, { recursive: true });
writeFileSync(
  'docs/gallery.md',
  `# Gallery

Every bundled scenario, with the commands that made its picture. \`pfem init NAME\` copies one to start from. The times
are wall time with frames and report, on ${cpus().length} cores of an ${cpus()[0].model} with Node ${process.versions.node.split('.')[0]}.

\`npm run gallery\` remakes this page, and the README's film: \`pfem render out/${FILM.scenario} --video film.gif ${FILM.options}\`.

${sections.join('\n')}`,
);
const bytes = readdirSync(PICTURES).reduce((sum, file) => sum + statSync(join(PICTURES, file)).size, 0);
console.log(`The pictures take ${(bytes / 1e6).toFixed(1)} MB.`);
if (bytes > MOST_BYTES) throw new Error(`That is over ${MOST_BYTES / 1e6} MB. Make the film smaller.`);
