import { type Flag } from '../../vmflags/declarations';
import type { JvmLine, Need } from '../../vmflags/jvm-line';
import { switchesOn } from '../../vmflags/jvm-line';
import { restrictionOf } from '../../vmflags/platforms';
import { type Setting } from '../../vmflags/setting';
import { addTag, fix } from '../edits';
import { report } from '../rules';
import type { Subject } from '../subject';
import { listed, type Findings } from './findings';

/** One flag in its place. */
export interface FlagUse {
  readonly subject: Subject;
  readonly line: JvmLine;
  readonly setting: Setting;
  readonly flag: Flag;
  /** The JVM skips flags that it does not know. */
  readonly isLenient: boolean;
}

/** Something that a flag needs, and that no `@requires` asks for. */
interface Lack {
  readonly need: Need;
  readonly rule: Parameters<typeof report>[0];
  readonly problem: string;
  readonly guard: string;
}

/** Checks that every JVM on which the test may run has the flag. `told` keeps one missing `@requires` to one finding. */
export function* checkAvailable(use: FlagUse, told: Set<string>): Findings {
  const { subject, line, setting } = use;
  const { name, word } = setting;
  yield* checkUnlocked(use, told);
  for (const { need, rule, problem, guard } of rememberedLacksOf(use)) {
    if (told.has(guard) || line.isGuarded?.(word, need)) continue;
    told.add(guard);
    const isDeclared = subject.requirement.properties.isValid(guard.replace(/ .*/, ''));
    const lenient = '-XX:+IgnoreUnrecognizedVMOptions';
    yield report(rule, name.span, `${name.text} ${problem}. Add @requires ${guard}.`, [
      ...(isDeclared ? [addTag(subject, `@requires ${guard}`)] : []),
      ...(need === 'collector' ? [] : [fix(`Add ${lenient}`, line.insertBefore(word, lenient))]),
    ]);
  }
}

const withoutC2 = {
  'vm.compiler2.enabled': 'false',
  'vm.flavor': 'client',
  'vm.graal.enabled': 'false',
  'vm.jvmci': 'false',
};

/** Each of these holds only with 64 bits, or on one processor, in ways that the solver does not know. */
const implies64Bits =
  /^vm\.(?:gc\.(?:Z|Shenandoah)|jvmci|graal|aot|cds\.|continuations|cpu\.features|rtm|opt\.(?:final\.)?(?:UseCompressed|ObjectAlign))/;

const lacks = new WeakMap<Subject, Map<string, readonly Lack[]>>();

/** One flag may stand in many lines of a test. */
function rememberedLacksOf(use: FlagUse): readonly Lack[] {
  const { subject, flag, setting, isLenient, line } = use;
  const known = lacks.get(subject) ?? new Map<string, readonly Lack[]>();
  const key = `${setting.sign}${flag.name} ${isLenient} ${line.getsOptionsOfRun}`;
  const found = known.get(key) ?? [...lacksOf(use)];
  lacks.set(subject, known.set(key, found));
  return found;
}

function* lacksOf({ subject: { requirement }, line, setting, flag, isLenient }: FlagUse): Generator<Lack> {
  const collector = setting.sign === '+' ? /^Use(\w+)GC$/.exec(flag.name)?.[1] : undefined;
  if (collector && requirement.properties.isValid(`vm.gc.${collector}`)) {
    const isGuarded = requirement.names(
      new RegExp(`^vm\\.(?:gc$|gc\\.${collector}|flagless|opt\\.(?:final\\.)?Use\\w+GC$)`),
    );
    const problem =
      'chooses a collector, so the JVM does not start in a run that chooses another, or in a build without it';
    if (!isGuarded && line.getsOptionsOfRun)
      yield { need: 'collector', rule: 'jtreg/unguarded-collector', problem, guard: `vm.gc.${collector}` };
  }
  if (isLenient) return;
  if (flag.kind === 'develop' && requirement.allows({ 'vm.debug': 'false' }))
    yield {
      need: 'debug build',
      rule: 'jtreg/debug-flag',
      problem: 'exists only in debug builds, so a product JVM does not start',
      guard: 'vm.debug',
    };
  if (flag.locations.every(({ path }) => path.endsWith('c2_globals.hpp')) && requirement.allows(withoutC2))
    yield {
      need: 'C2',
      rule: 'jtreg/c2-flag',
      problem: 'is a flag of C2, so a JVM built without C2 does not start',
      guard: 'vm.compiler2.enabled',
    };
  const restriction = restrictionOf(flag, requirement);
  const isOfOneMachine =
    restriction?.kind === 'processor'
      ? /^vm\.(?:cpu\.features|rtm|opt\.final)/
      : /^(?:docker|container|systemd)\.|^os\.name$/;
  if (restriction && !requirement.names(isOfOneMachine)) {
    const problem = `exists only on ${listed(restriction.titles)}, so the JVM does not start on any other ${restriction.kind}`;
    yield { need: restriction.kind, rule: 'jtreg/platform-flag', problem, guard: restriction.guard };
  }
  if (flag.needs64Bits && requirement.allows({ 'vm.bits': '32' }) && !requirement.names(implies64Bits))
    yield {
      need: '64 bits',
      rule: 'jtreg/64-bit-flag',
      problem: 'exists only with 64 bits, so a 32-bit JVM does not start',
      guard: 'vm.bits == 64',
    };
}

const unlockers = { diagnostic: 'UnlockDiagnosticVMOptions', experimental: 'UnlockExperimentalVMOptions' };

function* checkUnlocked(
  { subject, line, setting: { name, word }, flag: { kind } }: FlagUse,
  told: Set<string>,
): Findings {
  if (kind !== 'diagnostic' && kind !== 'experimental') return;
  const unlocker = unlockers[kind];
  const key = `${unlocker} ${line.options[0]?.span.start}`;
  // Debug builds unlock diagnostic flags themselves, and EnableJVMCIProduct unlocks those of JVMCI.
  const isOpen =
    [unlocker, 'EnableJVMCIProduct', 'UseGraalJIT'].some((each) =>
      switchesOn(line, line.options.indexOf(word), each),
    ) ||
    name.text === unlocker ||
    (kind === 'diagnostic' &&
      (!subject.requirement.allows({ 'vm.debug': 'false' }) || line.isGuarded?.(word, 'debug build')));
  if (isOpen || told.has(key)) return;
  told.add(key);
  const jvm = kind === 'diagnostic' ? 'a product JVM' : 'the JVM';
  const message = `${name.text} is ${kind}, so ${jvm} does not start unless -XX:+${unlocker} comes before it.`;
  yield report('jtreg/locked-flag', name.span, message, [
    fix(`Add -XX:+${unlocker}`, line.insertBefore(word, `-XX:+${unlocker}`)),
  ]);
}
