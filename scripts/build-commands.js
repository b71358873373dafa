// Replaces three modules in dist/ by bundles, since finding and loading hundreds of files is most of the time that a
// command takes to start.
import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

function bundle(name, external) {
  const outfile = `dist/cli/${name}.js`;
  const { metafile } = buildSync({
    entryPoints: [`src/cli/${name}.ts`],
    outfile,
    external,
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    // Less text compiles sooner. The names are kept, for the sake of stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    metafile: true,
    logLevel: 'warning',
    // Packages in CommonJS ask for Node's own modules with `require`.
    banner: {
      js: "import { createRequire as requireAt } from 'node:module';\nconst require = requireAt(import.meta.url);",
    },
  });
  appendFileSync(outfile, licencesOf(Object.keys(metafile.outputs[outfile].inputs)));
}

/** A bundle is a copy of the packages in it, so it carries their licences. */
function licencesOf(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const texts = [...folders].map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `\n${name}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}`;
  });
  return `${texts.join('\n').replace(/^/gm, '// ')}\n`;
}

// Each command stays a module of its own, which is loaded when it is run.
const commands = readdirSync('src/cli').map((file) => `./${file.replace(/\.ts$/, '.js')}`);
bundle('main', [...commands, '../version.js']);
// The canvas is native code, which only pictures need. A bundle lies as deep in dist/ as the modules in it, so their
// paths to other files hold if they begin with `../`.
bundle('check', ['../render/canvas.js']);
bundle('run', ['../run/illustrator.js', '../version.js']);
