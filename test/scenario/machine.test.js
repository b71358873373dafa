import { expect, test } from 'vitest';
import { availableCores, availableMemory, memoryForRun } from '../../dist/scenario/machine.js';

const GIB = 2 ** 30;
const system = (files, env = {}, cores = 64) => ({
  read: (path) => (path in files ? `${files[path]}\n` : ''),
  env,
  cores: () => cores,
  memory: () => 256 * GIB,
});
const mount = (root, point, kind, options) =>
  `36 27 0:32 ${root} ${point} rw,relatime shared:9 - ${kind} cgroup ${options}`;

const JOB_V2 = {
  '/proc/self/cgroup': '0::/slurm/job_7/step_0',
  '/proc/self/mountinfo': mount('/', '/sys/fs/cgroup', 'cgroup2', 'rw'),
  '/sys/fs/cgroup/slurm/job_7/step_0/memory.max': 'max',
  '/sys/fs/cgroup/slurm/job_7/step_0/cpu.max': 'max 100000',
  '/sys/fs/cgroup/slurm/job_7/memory.max': 8 * GIB,
  '/sys/fs/cgroup/slurm/memory.max': 200 * GIB,
  '/sys/fs/cgroup/slurm/cpu.max': '450000 100000',
};
const JOB_V1 = {
  '/proc/self/cgroup': '5:cpuset:/other\n4:memory:/job/step\n3:cpu,cpuacct:/job/step\n0::/',
  '/proc/self/mountinfo': [
    mount('/', '/cg/cpuset', 'cgroup', 'rw,cpuset'),
    mount('/', '/cg/the\\040memory', 'cgroup', 'rw,memory'),
    mount('/', '/cg/cpu,cpuacct', 'cgroup', 'rw,cpu,cpuacct'),
    mount('/', '/cg/unified', 'cgroup2', 'rw'),
  ].join('\n'),
  '/cg/the memory/job/step/memory.limit_in_bytes': '9223372036854771712',
  '/cg/the memory/job/memory.limit_in_bytes': 3 * GIB,
  '/cg/cpu,cpuacct/job/step/cpu.cfs_quota_us': -1,
  '/cg/cpu,cpuacct/job/step/cpu.cfs_period_us': 100000,
  '/cg/cpu,cpuacct/job/cpu.cfs_quota_us': 100000,
  '/cg/cpu,cpuacct/job/cpu.cfs_period_us': 50000,
};
const CONTAINER_V1 = {
  '/proc/self/cgroup': '4:memory:/docker/abc',
  '/proc/self/mountinfo': mount('/docker/abc', '/cg/memory', 'cgroup', 'rw,memory'),
  '/cg/memory/memory.limit_in_bytes': GIB,
};
const CONTAINER_V2 = {
  '/proc/self/cgroup': '0::/',
  '/proc/self/mountinfo': mount('/', '/cg', 'cgroup2', 'rw'),
  '/cg/memory.high': 2 * GIB,
  '/cg/cpu.max': '50000 100000',
};

test.each([
  ['a machine with no /proc', system({}), 64, 256, /machine/],
  ['the parents of a cgroup, version 2', system(JOB_V2), 4, 8, /cgroup/],
  ['the parents of a cgroup, version 1', system(JOB_V1), 2, 3, /cgroup/],
  ['a container that has only its own group', system(CONTAINER_V1), 64, 1, /container/],
  ['half a core', system(CONTAINER_V2), 1, 2, /container/],
  ['an affinity within a quota', system(JOB_V2, {}, 3), 3, 8, /cgroup/],
  ['--mem', system({}, { SLURM_CPUS_PER_TASK: '6', SLURM_MEM_PER_NODE: '4096' }), 6, 4, /Slurm/],
  ['--mem-per-cpu', system({}, { SLURM_CPUS_ON_NODE: '8', SLURM_MEM_PER_CPU: '2048' }), 8, 16, /Slurm/],
  ['--mem=0', system({}, { SLURM_CPUS_PER_TASK: '', SLURM_MEM_PER_NODE: '0' }), 64, 256, /machine/],
])('cores and memory: %s', (_, given, cores, gibibytes, whose) => {
  expect(availableCores(given)).toBe(cores);
  expect(availableMemory(given)).toEqual({ bytes: gibibytes * GIB, advice: expect.stringMatching(whose) });
});

test('ulimit -v limits each run, and not how many go at once', () => {
  const limited = system({ '/proc/self/limits': 'Max address space         2048000000    unlimited    bytes' });
  expect(memoryForRun(limited)).toEqual({ bytes: 674e6, advice: expect.stringContaining('ulimit -v 2000000') });
  expect(availableMemory(limited).bytes).toBe(256 * GIB);
});
