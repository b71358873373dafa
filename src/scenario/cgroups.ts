// The control groups by which Linux limits a container, a job or a service, in version 1 or 2.
import { posix } from 'node:path';

/** A file's text, which is empty if it cannot be read. */
export type Reader = (path: string) => string;

/** In bytes. */
export function cgroupMemory(read: Reader): number {
  return least(
    foldersOf('memory', read).flatMap(({ folder, unified }) =>
      (unified ? ['memory.max', 'memory.high'] : ['memory.limit_in_bytes']).map((file) =>
        Number(read(`${folder}/${file}`)),
      ),
    ),
  );
}

/** The CPU time allowed in a unit of time. It need not be whole. */
export function cgroupCores(read: Reader): number {
  return least(
    foldersOf('cpu', read).map(({ folder, unified }) => {
      const [quota, period] = unified
        ? read(`${folder}/cpu.max`).split(' ')
        : ['quota', 'period'].map((name) => read(`${folder}/cpu.cfs_${name}_us`));
      return Number(quota) / Number(period);
    }),
  );
}

/** "max", -1 and a missing file all mean no limit. */
function least(limits: readonly number[]): number {
  return Math.min(...limits.filter((limit) => limit > 0));
}

/** The process's group and all those above it that can be seen, since the limits of each hold. */
function foldersOf(controller: string, read: Reader): { folder: string; unified: boolean }[] {
  const groups = Array.from(read('/proc/self/cgroup').matchAll(/^\d+:([^:\n]*):(.*)$/gm), ([, list, path]) => ({
    controllers: list.split(','),
    path,
  }));
  const mounts = read('/proc/self/mountinfo').matchAll(/^\S+ \S+ \S+ (\S+) (\S+) .* - cgroup(2?) \S+ (\S+)$/gm);
  return Array.from(mounts).flatMap(([, root, mountPoint, version, options]) => {
    const unified = version === '2';
    const group = groups.find(({ controllers }) => controllers.includes(unified ? '' : controller));
    if (!group || !(unified || options.split(',').includes(controller))) return [];
    // A container may have only its own group mounted, under the name that the host knows it by.
    const names = posix.relative(unescaped(root), group.path).split('/').filter(Boolean);
    const below = names[0] === '..' ? [] : names;
    return Array.from({ length: below.length + 1 }, (_, depth) => ({
      folder: posix.join(unescaped(mountPoint), ...below.slice(0, depth)),
      unified,
    }));
  });
}

function unescaped(path: string): string {
  return path.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));
}
