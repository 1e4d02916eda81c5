import os from 'node:os';
import { nearest } from '../../../core/suggest';

interface System {
  readonly title: string;
  /** What a problem list may call it. The first is the usual name. */
  readonly names: readonly string[];
  /** The architectures that are offered for it. */
  readonly usual: readonly string[];
  /** Values of `os.arch` that other systems report and this one never does, with its own word for each. */
  readonly never?: Readonly<Record<string, string>>;
}

const systems: readonly System[] = [
  { title: 'every system', names: ['generic'], usual: ['x64', 'aarch64', 'i586'] },
  {
    title: 'Linux',
    names: ['linux'],
    usual: ['x64', 'aarch64', 'ppc64le', 's390x', 'riscv64', 'arm', 'i586'],
    never: { x86_64: 'x64', x86: 'i586' },
  },
  { title: 'macOS', names: ['macosx', 'mac', 'darwin'], usual: ['aarch64', 'x64'], never: { amd64: 'x64' } },
  {
    title: 'Windows',
    names: ['windows'],
    usual: ['x64', 'aarch64', 'i586'],
    never: { x86_64: 'x64', i386: 'i586' },
  },
  { title: 'AIX', names: ['aix'], usual: ['ppc64'] },
  { title: 'Solaris', names: ['solaris', 'sunos'], usual: [] },
  { title: 'a BSD', names: ['freebsd', 'openbsd', 'netbsd'], usual: [] },
  { title: 'an IBM system', names: ['os400', 'os/400', 'z/os'], usual: [] },
];

const architectures = (
  'all x64 aarch64 i586 arm ppc64 ppc64le s390x riscv64 amd64 x86_64 x86 i386 i686 aarch32 ppc powerpc s390 ' +
  'zarch_64 riscv32 loongarch64 mips mipsel mips64 mips64el sparc sparcv9 ia64'
).split(' ');

/** Words that people write for a system or an architecture, and that no JVM reports. */
const misnomers = new Map([
  ['macos', 'macosx'],
  ['osx', 'macosx'],
  ['win', 'windows'],
  ['all', 'generic'],
  ['any', 'generic'],
  ['generic', 'all'],
  ['arm64', 'aarch64'],
  ['arm32', 'arm'],
  ['x86-64', 'x64'],
  ['x86_32', 'i586'],
  ['ppc64el', 'ppc64le'],
]);

export const usualPlatforms: readonly string[] = systems
  .filter(({ usual }) => usual.length > 0)
  .flatMap(({ names, usual }) => ['all', ...usual].map((architecture) => `${names[0]}-${architecture}`));

function partsOf(platform: string): [system: string, detail: string] {
  const [system = '', ...rest] = platform.toLowerCase().split('-');
  return [system, rest.length === 0 ? 'all' : rest.join('-')];
}

/** Windows also goes by its whole `os.name`, such as `windows11` or `windowsserver2022`. */
function systemNamed(name: string): System | undefined {
  const family = /^windows(?:server|nt)?(?:[\d.]+(?:r2)?|xp|vista)$/.test(name) ? 'windows' : name;
  return systems.find(({ names }) => names.includes(family));
}

/** Where a platform of a problem list applies, in words; undefined if it matches no machine. */
export function describePlatform(platform: string): string | undefined {
  const [name, detail] = partsOf(platform);
  const system = systemNamed(name);
  if (!system || Object.hasOwn(system.never ?? {}, detail)) return undefined;
  if (/^\d+\.\d/.test(detail)) return `version ${detail} of ${system.title}`;
  if (!architectures.includes(detail)) return undefined;
  return `${system.title}, on ${detail === 'all' ? 'every architecture' : detail}`;
}

/** The platform that one which matches nothing most likely stands for. */
export function mendPlatform(platform: string): string | undefined {
  const [first, second] = partsOf(platform.replace(/^([a-z]+)[_/]/i, '$1-'));
  const mend = (word: string, known: readonly string[]): string | undefined =>
    known.includes(word) ? word : (misnomers.get(word) ?? nearest(word, known));
  const names = systems.flatMap((system) => system.names);
  const orders =
    names.includes(second) && !names.includes(first)
      ? [[second, first]]
      : [
          [first, second],
          [second, first],
        ];
  return orders
    .map(([name = '', detail = '']) => {
      const system = mend(name, names) ?? '';
      return `${system}-${systemNamed(system)?.never?.[detail] ?? mend(detail, architectures)}`;
    })
    .find((candidate) => describePlatform(candidate) !== undefined);
}

/** A machine, in the words of Node's `os` module. */
export interface Machine {
  readonly platform: string;
  readonly arch: string;
  readonly release: string;
}

const nodeSystems: Readonly<Record<string, string>> = { darwin: 'macosx', win32: 'windows' };

function architecturesOf({ platform, arch }: Machine): readonly string[] {
  if (arch === 'x64') return ['x64', platform === 'darwin' ? 'x86_64' : 'amd64'];
  if (arch === 'ia32') return ['i586', platform === 'win32' ? 'x86' : 'i386'];
  if (arch === 'ppc64') return [platform === 'aix' ? 'ppc64' : 'ppc64le'];
  return [{ arm64: 'aarch64', loong64: 'loongarch64' }[arch] ?? arch];
}

/** Whether an entry with these platforms holds on a machine: by default this one. No platform means all. */
export function appliesOn(
  platforms: readonly string[],
  machine: Machine = { platform: os.platform(), arch: os.arch(), release: os.release() },
): boolean {
  const names = ['generic', ...(systemNamed(nodeSystems[machine.platform] ?? machine.platform)?.names ?? [])];
  const version = machine.release.split('.', 2).join('.');
  const details = ['all', ...architecturesOf(machine), machine.release, version];
  const holds = ([name, detail]: [string, string]): boolean =>
    names.includes(name) && details.includes(detail);
  return platforms.length === 0 || platforms.map(partsOf).some(holds);
}
