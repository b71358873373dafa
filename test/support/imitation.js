import { syncBuiltinESMExports } from 'node:module';
import { onTestFinished } from 'vitest';

/** Until the test ends, a function of one of Node's modules is `replacement`, which is given the real one first. */
export function imitate(module, name, replacement) {
  const real = module[name];
  const use = (work) => {
    module[name] = work;
    syncBuiltinESMExports();
  };
  use((...args) => replacement(real, ...args));
  onTestFinished(() => use(real));
}

export function refuse(code) {
  throw Object.assign(new Error(`${code}: refused`), { code, syscall: 'imitated' });
}

export function imitatePlatform(value) {
  const real = Object.getOwnPropertyDescriptor(process, 'platform');
  Object.defineProperty(process, 'platform', { value });
  onTestFinished(() => Object.defineProperty(process, 'platform', real));
}
