// Builds the package when npm installs it from a clone or from git.
import { execSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  unlinkSync,
} from 'node:fs';
import { join } from 'node:path';

const { name } = JSON.parse(readFileSync('package.json', 'utf8'));
const { npm_config_global, npm_config_location, _PACOTE_NO_PREPARE_: isTemporaryClone } = process.env;
// npm hands its own options down to every npm below it.
const env = { ...process.env, npm_config_global: 'false', npm_config_location: 'project' };
const npm = (args, cwd) => execSync(`npm ${args}`, { cwd, env, stdio: 'inherit' });
const install = (which, cwd) => npm(`ci ${which} --ignore-scripts --no-audit --no-fund --prefix .`, cwd);

/**
 * To fetch a git package's tools, npm runs `npm install` in a temporary clone. Under --global that fetches nothing, and
 * puts a link to the clone in place of the folder into which the first npm is unpacking the package's dependencies.
 * This makes it a folder again, and returns it.
 */
function unlinkClone() {
  if (!isTemporaryClone || (npm_config_global !== 'true' && npm_config_location !== 'global')) return undefined;
  const folder = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), name);
  if (!lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
  if (realpathSync(folder) !== realpathSync('.')) return undefined;
  unlinkSync(folder);
  mkdirSync(folder, { recursive: true });
  return folder;
}

function installDependenciesIn(folder) {
  const lists = ['package.json', 'package-lock.json'];
  for (const file of lists) copyFileSync(file, join(folder, file));
  install('--omit=dev --include=optional', folder);
  for (const file of lists) rmSync(join(folder, file));
}

// The link goes first, or the first npm would write through it. The folder is filled last, when that npm has done with it.
const emptied = unlinkClone();
if (!existsSync('node_modules/assemblyscript')) install('--include=dev');
npm('run build');
if (emptied) installDependenciesIn(emptied);
