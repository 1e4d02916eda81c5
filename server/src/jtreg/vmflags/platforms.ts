// Which machines have a flag. The folder of its declaration tells.
import type { Requirement } from '../requires/requirement';
import type { Flag } from './declarations';

interface Port {
  readonly folder: string;
  readonly title: string;
  /** These are values of `os.arch` or of `os.family`, on the machines that the JDK is commonly tested on. */
  readonly values: readonly string[];
  readonly guard: string;
}

const processors: readonly Port[] = [
  { folder: 'x86', title: 'x86', values: ['amd64', 'x86_64'], guard: 'os.simpleArch == "x64"' },
  { folder: 'aarch64', title: 'AArch64', values: ['aarch64'], guard: 'os.arch == "aarch64"' },
  { folder: 'ppc', title: 'PowerPC', values: ['ppc64', 'ppc64le'], guard: 'os.arch ~= "ppc64.*"' },
  { folder: 's390', title: 's390', values: ['s390x'], guard: 'os.arch == "s390x"' },
  { folder: 'riscv', title: 'RISC-V', values: ['riscv64'], guard: 'os.arch == "riscv64"' },
];

const systems: readonly Port[] = [
  { folder: 'linux', title: 'Linux', values: ['linux'], guard: 'os.family == "linux"' },
  { folder: 'bsd', title: 'macOS', values: ['mac'], guard: 'os.family == "mac"' },
  { folder: 'windows', title: 'Windows', values: ['windows'], guard: 'os.family == "windows"' },
  { folder: 'aix', title: 'AIX', values: ['aix'], guard: 'os.family == "aix"' },
];

/** A flag that some of the machines on which a test may run do not have. */
export interface Restriction {
  readonly kind: 'processor' | 'system';
  readonly titles: readonly string[];
  readonly guard: string;
}

export function restrictionOf({ locations }: Flag, requirement: Requirement): Restriction | undefined {
  const kinds = [
    ['processor', /[\\/]hotspot[\\/]cpu[\\/](\w+)/, processors, 'os.arch'],
    ['system', /[\\/]hotspot[\\/]os[\\/](\w+)/, systems, 'os.family'],
  ] as const;
  for (const [kind, portFolder, ports, property] of kinds) {
    const folders = locations.map(({ path }) => portFolder.exec(path)?.[1]);
    const having = ports.filter(({ folder }) => folders.includes(folder));
    if (folders.includes(undefined) || having.length === 0) continue;
    const lacking = ports.filter((port) => !having.includes(port)).flatMap(({ values }) => values);
    if (lacking.some((value) => requirement.allows({ [property]: value })))
      return {
        kind,
        titles: having.map(({ title }) => title),
        guard: having.map(({ guard }) => guard).join(' | '),
      };
  }
  return undefined;
}
