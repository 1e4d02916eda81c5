import { changeTo } from '../../../core/edit';
import { nearest } from '../../../core/suggest';
import { partOf, type Word } from '../../../core/word';
import { mentions } from '../../code/source-facts';
import { compileCommandsOf, faultOfPattern } from '../../vmflags/compile-commands';
import { flagsOf, type Flag } from '../../vmflags/declarations';
import type { JvmLine } from '../../vmflags/jvm-line';
import { switchesOn } from '../../vmflags/jvm-line';
import { settingOf, type Setting } from '../../vmflags/setting';
import { report } from '../rules';
import type { Subject } from '../subject';
import { misspelt, type Findings } from './findings';
import { checkAvailable } from './flag-guards';

/**
 * Checks the `-XX:` flags with which one JVM starts, whether they stand in an action or in code. Code belongs to all the
 * descriptions of its file, and each comes with the `@requires` that it has been told to lack.
 */
export function* checkFlags(line: JvmLine, told: ReadonlyMap<Subject, Set<string>>): Findings {
  const [first] = told.keys();
  const flags = first && flagsOf(first.checkout);
  if (!first || !flags?.size) return;
  const settings = line.options.flatMap((word) => settingOf(word) ?? []);
  const isLenient = switchesOn(line, line.options.length, 'IgnoreUnrecognizedVMOptions');
  for (const setting of settings.filter(({ name }) => !name.text.includes('${'))) {
    const flag = flags.get(setting.name.text);
    if (!flag || flag.kind === 'obsolete') {
      yield* unknownFlag(first, line, setting, isLenient);
      continue;
    }
    yield* checkForm(isLenient, setting, flag);
    if (flag.name === 'CompileCommand' && setting.value) yield* checkCompileCommand(first, setting.value);
    for (const [subject, own] of told)
      yield* checkAvailable({ subject, line, setting, flag, isLenient }, own);
  }
}

function* unknownFlag(
  subject: Subject,
  line: JvmLine,
  { name, word }: Setting,
  isLenient: boolean,
): Findings {
  const flags = flagsOf(subject.checkout);
  if (flags.has(name.text)) {
    yield report(
      'jtreg/unknown-flag',
      name.span,
      `${name.text} is obsolete, so it has no effect.`,
      line.removals(word),
    );
    return;
  }
  // A test whose code names the flag checks how the JVM treats an unknown one.
  if (isLenient && mentions(subject, subject.document.path, name.text)) return;
  const problem = `The HotSpot of this checkout has no flag '${name.text}', so ${isLenient ? 'it has no effect' : 'the JVM does not start'}.`;
  const given = line.options.map((option) => settingOf(option)?.name.text);
  const meant = nearest(name.text, flags.keys());
  yield misspelt(
    'jtreg/unknown-flag',
    name.text === '' ? word.span : name.span,
    problem,
    given.includes(meant) ? undefined : meant,
    '',
    line.removals(word),
  );
}

function* checkForm(isLenient: boolean, { word, sign, name, value }: Setting, { type }: Flag): Findings {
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

function* checkCompileCommand({ checkout }: Subject, written: Word): Findings {
  const value = /^".*"$/.test(written.text) ? partOf(written, 1, written.text.length - 1) : written;
  const commands = compileCommandsOf(checkout);
  if (commands.size === 0 || /\$\{|["\\]/.test(value.text)) return;
  const [name = ''] = /^\w*/.exec(value.text) ?? [];
  const outcome = 'so HotSpot rejects the command';
  if (!commands.has(name.toLowerCase())) {
    const at = name === '' ? written.span : partOf(value, 0, name.length).span;
    yield misspelt(
      'jtreg/bad-compile-command',
      at,
      `There is no compile command '${name}', ${outcome}.`,
      nearest(name, commands),
    );
  } else if (!['quiet', 'help'].includes(name.toLowerCase())) {
    const pattern = partOf(value, Math.min(value.text.length, name.length + 1));
    const { fault, meant } =
      pattern.text === '' ? { fault: 'is missing', meant: undefined } : (faultOfPattern(pattern.text) ?? {});
    const names = pattern.text === '' ? value : partOf(pattern, 0, pattern.text.split(/[,(]/, 1)[0]?.length);
    if (fault)
      yield misspelt(
        'jtreg/bad-compile-command',
        names.span,
        `The method pattern ${fault}, ${outcome}.`,
        meant,
      );
  }
}
