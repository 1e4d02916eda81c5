/** What jtreg reports of one system and processor. */
export type Machine = ReadonlyMap<string, string>;

const otherPorts = ['ppc', 's390', 'riscv32', 'loongarch64', 'sparc', 'sparcv9', 'ia64', 'alpha'];
const mipsPorts = ['mips', 'mipsel', 'mips64', 'mips64el'];
const bsdArchitectures = ['amd64', 'aarch64', 'i386', 'x86', 'arm', 'ppc64', 'ppc64le', 'ppc', 'sparcv9'];

/** `os.arch` by `os.family`. Ports outside OpenJDK count too, so that their conditions raise no alarm. */
const architectures = {
  linux: [
    'amd64',
    'aarch64',
    'ppc64le',
    'ppc64',
    's390x',
    'riscv64',
    'arm',
    'i386',
    ...otherPorts,
    ...mipsPorts,
  ],
  windows: ['amd64', 'aarch64', 'x86'],
  mac: ['x86_64', 'aarch64'],
  aix: ['ppc64'],
  solaris: ['amd64', 'x86', 'sparc', 'sparcv9'],
  FreeBSD: bsdArchitectures,
  OpenBSD: bsdArchitectures,
  NetBSD: bsdArchitectures,
  os400: ['ppc64'],
  'z/OS': ['s390x'],
};

function machine(family: string, arch: string): Machine {
  const bits = /64|s390x|sparcv9|alpha/.test(arch) ? '64' : '32';
  const simple = (intel32: string): string =>
    arch === 'amd64' || arch === 'x86_64' ? 'x64' : arch.includes('86') ? intel32 : arch;
  return new Map([
    ['os.family', family],
    ['os.arch', arch],
    ['os.simpleArch', arch === 'mips64el' ? 'mips64' : simple('i586')],
    ['vm.simpleArch', simple('x86')],
    ['vm.bits', bits],
    ['sun.arch.data.model', bits],
  ]);
}

export const machines: readonly Machine[] = Object.entries(architectures).flatMap(([family, names]) =>
  names.map((arch) => machine(family, arch)),
);

export function machineValues(property: string): string[] {
  return [...new Set(machines.flatMap((each) => each.get(property) ?? []))];
}

/** Names that people know a system or processor by. Each property has at most a few of a row. */
export const synonyms: readonly (readonly string[])[] = [
  ['mac', 'macosx', 'macos', 'osx', 'darwin', 'mac os x'],
  ['windows', 'win', 'win32', 'win64'],
  ['solaris', 'sunos'],
  ['amd64', 'x64', 'x86_64', 'x86-64'],
  ['x86', 'i386', 'i586', 'i686', 'x86_32'],
  ['aarch64', 'arm64'],
  ['riscv64', 'riscv'],
];
