import { machineValues } from './machines';

export interface PropertyInfo {
  readonly type: 'boolean' | 'number' | 'text' | 'unknown';
  /** Markdown. */
  readonly help: string;
  /** All that it can be, where that is known. */
  readonly values?: readonly string[];
}

const text = (help: string, values?: readonly string[]): PropertyInfo => ({ type: 'text', help, values });
const number = (help: string, values?: readonly string[]): PropertyInfo => ({ type: 'number', help, values });
export const condition = (help: string): PropertyInfo => ({
  type: 'boolean',
  help,
  values: ['true', 'false'],
});

const collectors = ['G1', 'Parallel', 'Serial', 'Z', 'Shenandoah', 'Epsilon'];
const oldCollectors = ['ConcMarkSweep', 'ParNew', 'ParallelOld'];

/** What jtreg allows in every suite. */
export const jtregProperties: ReadonlyMap<string, PropertyInfo> = new Map(
  Object.entries({
    'os.family': text('The kind of operating system.', machineValues('os.family')),
    'os.arch': text(
      'The processor, as Java names it. x64 is `amd64` on Linux and Windows, and `x86_64` on macOS.',
      machineValues('os.arch'),
    ),
    'os.simpleArch': text('The processor, by one name on all systems.', machineValues('os.simpleArch')),
    'os.name': text('The full name of the operating system, such as `Mac OS X`.'),
    'os.version': { type: 'unknown', help: 'The version of the operating system, as it reports it.' },
    'os.simpleVersion': text('The first two numbers of `os.version`, such as `10.15`.'),
    'os.processors': number('How many processors jtreg can use.'),
    'os.maxMemory': number('The bytes of physical memory. Numbers may end in `k`, `m` or `g`.'),
    'os.maxSwap': number('The bytes of swap space. Numbers may end in `k`, `m` or `g`.'),
    'jdk.version': { type: 'unknown', help: 'The version of the JDK under test, such as `1.8` or `21`.' },
    'jdk.version.major': number('The feature release of the JDK under test.'),
    'vm.bits': number('Whether the JVM has 32 or 64 bits.', ['64', '32']),
    'vm.flavor': text('The variant of the JVM.', [
      'server',
      'client',
      'minimal',
      'zero',
      'core',
      'custom',
      'null',
    ]),
    'vm.compMode': text('Whether the JVM interprets, compiles or does both.', [
      'Xmixed',
      'Xint',
      'Xcomp',
      'null',
    ]),
    'vm.gc': text("The collector that the run's options choose, or `null` if they choose none.", [
      ...collectors,
      'null',
      ...oldCollectors,
    ]),
    'test.thread.factory': text(
      'The thread factory of the run, such as `Virtual`, or `null`. It needs jtreg 7.5.1.',
    ),
  }),
);

/** Help for what JDK suites declare in `requires.properties`. A name counts only where a suite does. */
export const jdkProperties: ReadonlyMap<string, PropertyInfo> = new Map(
  Object.entries({
    'sun.arch.data.model': number('Whether the JVM has 32 or 64 bits.', ['64', '32']),
    'vm.simpleArch': text('The processor, by one name on all systems.', machineValues('vm.simpleArch')),
    'vm.debug': condition('The JVM is a fastdebug or slowdebug build.'),
    'vm.flagless': condition("The run adds no VM options that could disturb the test's own."),
    'vm.compiler1.enabled': condition('The JVM compiles with C1.'),
    'vm.compiler2.enabled': condition('The JVM compiles with C2.'),
    'vm.graal.enabled': condition('The JVM compiles with Graal.'),
    'vm.libgraal.enabled': condition('The JVM compiles with Graal as a native library.'),
    'vm.jvmci': condition('The JVM has JVMCI, and can use it with the options of the run.'),
    'vm.jvmci.enabled': condition('JVMCI is switched on.'),
    'vm.jvmti': condition('The JVM has JVM TI.'),
    'vm.hasSA': condition('The JDK has the Serviceability Agent.'),
    'vm.hasJFR': condition('The JVM has the Flight Recorder.'),
    'vm.hasDTrace': condition('The JVM has DTrace probes.'),
    'vm.flightRecorder': condition('The options of the run start the Flight Recorder.'),
    'vm.emulatedClient': condition('A server JVM acts as a client JVM.'),
    'vm.continuations': condition('The JVM has continuations for virtual threads.'),
    'vm.cds': condition('The JVM has class data sharing.'),
    'vm.cds.custom.loaders': condition('Class data sharing can archive the classes of custom loaders.'),
    'vm.cds.write.archived.java.heap': condition('Class data sharing can archive heap objects.'),
    'vm.musl': condition('The C library is musl.'),
    'vm.asan': condition('The JVM is built with AddressSanitizer.'),
    'vm.ubsan': condition('The JVM is built with UndefinedBehaviorSanitizer.'),
    'vm.rtm.cpu': condition('The processor has restricted transactional memory.'),
    'vm.rtm.compiler': condition('The compiler can use restricted transactional memory.'),
    'vm.cpu.features': text('The features of the processor, as a list. Match it: `~= ".*avx2.*"`.'),
    'vm.pageSize': number('The bytes of a memory page.'),
    'docker.support': condition('The machine can run containers.'),
    'container.support': condition('The machine can run containers.'),
    'systemd.support': condition('The machine can run systemd slices.'),
    'jdk.containerized': condition('The run itself is inside a container.'),
    'jdk.static': condition('The JDK is linked statically.'),
    'jdk.foreign.linker': text('The calling convention of the foreign linker, `FALLBACK` or `UNSUPPORTED`.'),
    'release.implementor': text("The vendor, from the JDK's `release` file."),
    'java.runtime.name': text('The name of the runtime.'),
  }),
);

/** The system properties that any JDK has. `${…}` may use them, and `@requires` where the suite declares them. */
export const systemProperties: readonly string[] = Object.entries({
  file: 'separator encoding',
  path: 'separator',
  line: 'separator',
  user: 'dir home name language country timezone variant script',
  java: 'home version version.date class.path class.version library.path io.tmpdir vendor vendor.url vendor.url.bug vendor.version',
  'java.runtime': 'name version',
  'java.specification': 'name vendor version maintenance.version',
  'java.vm':
    'name vendor version info compressedOopsMode specification.name specification.vendor specification.version',
  jdk: 'debug',
  native: 'encoding',
  stdin: 'encoding',
  stdout: 'encoding',
  stderr: 'encoding',
  sun: 'arch.data.model boot.class.path boot.library.path cpu.endian cpu.isalist io.unicode.encoding java.command java.launcher jnu.encoding management.compiler os.patch.level',
}).flatMap(([prefix, names]) => names.split(' ').map((name) => `${prefix}.${name}`));
