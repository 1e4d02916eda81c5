import { changeTo } from '../../../core/edit';
import { nearest } from '../../../core/suggest';
import type { Word } from '../../../core/word';
import { mentions } from '../../code/source-facts';
import { launchOf, optionOf, runsClass } from '../../finder/actions';
import type { Tag } from '../../finder/description';
import { flagsOf, type Flag } from '../../vmflags/declarations';
import { launcherOptions, optionIn, spellingOf } from '../../vmflags/options';
import { settingOf, type Setting } from '../../vmflags/setting';
import { addTag, fix, insertion, removeWord } from '../edits';
import { report } from '../rules';
import type { Subject } from '../subject';
import { misspelt, type Findings } from './findings';

/** The VM options of one action. */
interface Line {
  readonly tag: Tag;
  readonly settings: readonly Setting[];
  /** Whether the JVM skips what it does not know. */
  readonly isLenient: boolean;
}

export function* checkVmOptions(subject: Subject): Findings {
  const told = new Set<string>();
  for (const action of subject.actions) {
    // A test of a wrong option expects the JVM to refuse it.
    if (!runsClass(action) || optionOf(action, 'fail')) continue;
    const { vmOptions } = launchOf(action);
    for (const word of vmOptions) yield* checkSpelling(word);
    const settings = vmOptions.flatMap((word) => settingOf(word) ?? []);
    if (settings.length === 0 || flagsOf(subject.checkout).size === 0) continue;
    const line = {
      tag: action.tag,
      settings,
      isLenient: switchesOn(settings, 'IgnoreUnrecognizedVMOptions'),
    };
    for (const setting of settings) yield* checkSetting(subject, line, setting, told);
  }
}

function switchesOn(settings: readonly Setting[], flag: string): boolean {
  return settings.findLast(({ name }) => name.text === flag)?.sign === '+';
}

/** The table is not all of the launcher, so only a near miss counts. */
function* checkSpelling({ text, span }: Word): Findings {
  if (!text.startsWith('-') || optionIn(launcherOptions, text)) return;
  const [name = ''] = text.split(/[:=]/, 1);
  const names = [...launcherOptions.keys()].map((option) => spellingOf(option).replace(/[:=].*/, ''));
  const flag = /^-{1,2}xx:?(?=[+-]?\w)/i.exec(text)?.[0];
  const near =
    name.length > 4
      ? nearest(
          name,
          names.filter((each) => each.length > 4 && Math.abs(each.length - name.length) < 2),
        )
      : undefined;
  const sized = /^-xm[xsn](?=\d)|^-xss(?=\d)/i.exec(text)?.[0];
  let meant = near && near + text.slice(name.length);
  if (flag) meant = `-XX:${text.slice(flag.length)}`;
  if (sized) meant = `-X${text.slice(2, 4).toLowerCase()}${text.slice(4)}`;
  if (meant)
    yield misspelt(
      'jtreg/unknown-vm-option',
      span,
      `java has no option ${name}, so the JVM does not start.`,
      meant,
    );
}

function* checkSetting(subject: Subject, line: Line, setting: Setting, told: Set<string>): Findings {
  const { name, word } = setting;
  if (name.text.includes('${')) return;
  const flags = flagsOf(subject.checkout);
  const flag = flags.get(name.text);
  const removal = removeWord(subject.document, line.tag, word);
  if (!flag) {
    // A test whose code names the flag checks how the JVM treats an unknown one.
    if (line.isLenient && mentions(subject, subject.document.path, name.text)) return;
    const outcome = line.isLenient ? 'it has no effect' : 'the JVM does not start';
    const problem = `The HotSpot of this checkout has no flag '${name.text}', so ${outcome}.`;
    const at = name.text === '' ? word.span : name.span;
    yield misspelt('jtreg/unknown-flag', at, problem, nearest(name.text, flags.keys()), '', [removal]);
  } else if (flag.kind === 'obsolete') {
    yield report('jtreg/unknown-flag', name.span, `${name.text} is obsolete, so it has no effect.`, [
      removal,
    ]);
  } else {
    yield* checkForm(line, setting, flag);
    yield* checkAvailable(subject, line, setting, flag, told);
  }
}

function* checkForm({ isLenient }: Line, { word, sign, name, value }: Setting, { type }: Flag): Findings {
  if (type === '' || value?.text.includes('${')) return;
  const outcome = isLenient ? 'has no effect or stops the JVM' : 'stops the JVM';
  if (type === 'bool' && (sign === '' || value)) {
    const isOff = sign === '-' || /^(?:false|0|off)$/i.test(value?.text ?? '');
    const problem = `${name.text} is switched with + or -, so this form ${outcome}.`;
    yield misspelt('jtreg/bad-flag-value', word.span, problem, `-XX:${isOff ? '-' : '+'}${name.text}`);
  } else if (type !== 'bool' && (sign !== '' || (!value && !type.startsWith('ccstr')))) {
    const problem = `${name.text} takes a value after = and no sign, so this form ${outcome}.`;
    yield misspelt('jtreg/bad-flag-value', word.span, problem, value && `-XX:${name.text}=${value.text}`);
  } else if (value && /int|size_t/.test(type) && !/^-?(?:\d+|0x[\da-f]+)[kmgt]?$/i.test(value.text)) {
    const message = `${name.text} takes a whole number, perhaps with k, m, g or t, so this value ${outcome}.`;
    const at = value.text === '' ? word.span : value.span;
    yield report('jtreg/bad-flag-value', at, message, changeTo(at, /^(\d+[kmgt])b$/i.exec(value.text)?.[1]));
  }
}

const unlockers = { diagnostic: 'UnlockDiagnosticVMOptions', experimental: 'UnlockExperimentalVMOptions' };

/** `told` keeps one missing `@requires` from being reported for each flag that needs it. */
function* checkAvailable(
  subject: Subject,
  line: Line,
  setting: Setting,
  flag: Flag,
  told: Set<string>,
): Findings {
  const { requirement } = subject;
  const { name, word } = setting;
  const guard = (property: string): ReturnType<typeof addTag>[] =>
    requirement.properties.isValid(property) ? [addTag(subject, `@requires ${property}`)] : [];
  const inProduct = (): boolean => requirement.allows({ 'vm.debug': 'false' });

  if (flag.kind === 'develop' && !line.isLenient && !told.has('debug') && inProduct()) {
    told.add('debug');
    const message = `${name.text} exists only in debug builds, so a product JVM does not start. Add @requires vm.debug.`;
    yield report('jtreg/debug-flag', name.span, message, [
      ...guard('vm.debug'),
      fix(
        'Add -XX:+IgnoreUnrecognizedVMOptions',
        insertion(word.span.start, '-XX:+IgnoreUnrecognizedVMOptions '),
      ),
    ]);
  } else if (flag.kind === 'diagnostic' || flag.kind === 'experimental') {
    const unlocker = unlockers[flag.kind];
    const before = line.settings.slice(0, line.settings.indexOf(setting));
    const key = `${unlocker} ${line.tag.span.start}`;
    // Debug builds unlock diagnostic flags themselves, and EnableJVMCIProduct unlocks those of JVMCI.
    const isOpen =
      [unlocker, 'EnableJVMCIProduct', 'UseGraalJIT'].some((each) => switchesOn(before, each)) ||
      name.text === unlocker ||
      (flag.kind === 'diagnostic' && !inProduct());
    if (!isOpen && !told.has(key)) {
      told.add(key);
      const jvm = flag.kind === 'diagnostic' ? 'a product JVM' : 'the JVM';
      const message = `${name.text} is ${flag.kind}, so ${jvm} does not start unless -XX:+${unlocker} comes before it.`;
      yield report('jtreg/locked-flag', name.span, message, [
        fix(`Add -XX:+${unlocker}`, insertion(word.span.start, `-XX:+${unlocker} `)),
      ]);
    }
  }
  const isOfC2 = flag.locations.every(({ path }) => path.endsWith('c2_globals.hpp'));
  if (isOfC2 && !line.isLenient && !told.has('c2') && requirement.allows(withoutC2)) {
    told.add('c2');
    const message = `${name.text} is a flag of C2, so a JVM built without C2 does not start. Add @requires vm.compiler2.enabled.`;
    yield report('jtreg/c2-flag', name.span, message, guard('vm.compiler2.enabled'));
  }
}

const withoutC2 = {
  'vm.compiler2.enabled': 'false',
  'vm.flavor': 'client',
  'vm.graal.enabled': 'false',
  'vm.jvmci': 'false',
};
