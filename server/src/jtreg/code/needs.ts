// What a test's code needs, and its description does not say.
import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import { changeTo, type Fix } from '../../core/edit';
import { isWithin, upwards } from '../../core/paths';
import { matchesIn } from '../../core/search';
import { span, type Span } from '../../core/span';
import { classesIn, SourcePath } from '../../java/model/source-path';
import { readBodyFacts } from '../../java/syntax/body-facts';
import { headerOf } from '../../java/syntax/header';
import { fieldOf } from '../../java/syntax/member-tree';
import { optionOf, searchPathsOf, sourcesOf } from '../finder/actions';
import type { Findings } from '../tags/check/findings';
import { hasBrokenLibrary } from '../tags/check/libraries';
import { libraryHolding } from '../tags/check/targets';
import { addTag, fix, insertion } from '../tags/edits';
import type { Subject } from '../tags/subject';
import { alwaysRuns } from './conditions';
import { usesIrFramework } from './ir-rules';
import { startersFor } from './jvm-starters';
import { report } from './rules';
import type { Run, TestCode } from './test-code';

export function* checkNeeds(code: TestCode): Findings {
  if (code.runs.length === 0) return;
  yield* checkLibraries(code);
  yield* checkNative(code);
  for (const need of tagNeeds) if (code.shows(need.rule)) yield* checkTagNeed(code, need);
  yield* checkActionType(code);
}

/** An import is reported only if a shared library has the class, since else the build may generate it. */
function* checkLibraries(code: TestCode): Findings {
  const imports = headerOf(code.document).imports.filter(
    ({ name, kind }) => kind !== 'module' && !/^(?:javax?|sun|com\.sun|org)\./.test(name),
  );
  for (const subject of imports.length > 0 ? new Set(code.runs.map((run) => run.subject)) : []) {
    const compiles = subject.actions.filter(({ type }) => type.text === 'compile');
    const findsOtherwise = compiles.some(
      (each) =>
        searchPathsOf(each).size > 0 ||
        sourcesOf(each).some(({ text }) => text !== path.basename(code.document.path)),
    );
    if (
      findsOtherwise ||
      subject.framework ||
      subject.locator.libraries.some(({ kind }) => kind !== 'packages')
    )
      continue;
    for (const { name, span: place, onDemand, kind } of imports) {
      const className =
        /^.*?\.[A-Z]\w*/.exec(name)?.[0] ?? (onDemand && kind === 'type' ? `${name}.*` : undefined);
      if (className === undefined || subject.locator.locate(className).length > 0) continue;
      if (new SourcePath(subject.checkout).jdkClassesIn(className.replace(/\.[^.]*$/, '')).size > 0) continue;
      const library = libraryHolding(subject, className);
      if (library === undefined || hasBrokenLibrary(subject)) continue;
      const message = `${className} is in the library ${library}, which the description does not name, so javac rejects this test.`;
      yield report('jtreg/import-needs-library', place, message, [addTag(subject, `@library ${library}`)]);
      return;
    }
  }
}

const holdsNativeSource = derived((checkout: Checkout, key: string): boolean => {
  const [folder = '', name = ''] = key.split('\0');
  const entries = checkout.files.list(folder);
  return ['', '.c', '.cpp', '.m'].some((extension) => entries.has(`lib${name}${extension}`));
});

function* checkNative(code: TestCode): Findings {
  const lacking = code.runs.filter(
    ({ subject, action, type }) =>
      action && type !== 'driver' && !subject.actions.some((each) => optionOf(each, 'native')),
  );
  const [{ action, subject } = {}] = lacking;
  if (!action || !subject || !code.has(/loadLibrary/g)) return;
  for (const { node } of code.sitesOf(/\bSystem\.loadLibrary\((?=")/g, 'method_invocation')) {
    const name = code.textOf(fieldOf(node, 'arguments')).slice(2, -2);
    const folders = [...upwards(subject.locator.testFolder)].filter((folder) =>
      isWithin(subject.folder.root, folder),
    );
    if (!folders.some((folder) => holdsNativeSource(subject.checkout, `${folder}\0${name}`))) continue;
    const message = `This test loads the native library ${name}. Without /native, a run that has no native test code fails it with a link error, and does not say why.`;
    yield report('jtreg/missing-native', action.type.span, message, [
      fix(
        'Add /native',
        insertion(
          (action.options.at(-1)?.value ?? action.options.at(-1)?.name ?? action.type).span.end,
          '/native',
        ),
      ),
    ]);
    return;
  }
}

/** Something in the code that calls for one `@key` or `@requires`. */
interface TagNeed {
  readonly rule:
    | 'jtreg/missing-headful'
    | 'jtreg/missing-randomness'
    | 'jtreg/missing-jfr-guard'
    | 'jtreg/missing-flagless';
  readonly tag: 'key' | 'requires';
  readonly word: string;
  readonly problem: string;
  find(code: TestCode): Span | undefined;
  isExempt?(run: Run): boolean;
}

function firstCode(code: TestCode, pattern: RegExp): Span | undefined {
  return matchesIn(code.document, pattern).find(({ start }) => !code.sitesAt([start], 'program').next().done);
}

function importing({ document }: TestCode, pattern: RegExp): Span | undefined {
  return headerOf(document).imports.find(({ name }) => pattern.test(name))?.span;
}

/** Many tests open a window only when they are started by hand, with an argument. */
function findWindow(code: TestCode): Span | undefined {
  if (!importing(code, /^java\.awt\b|^javax\.swing\b/) || code.has(/headless/gi)) return undefined;
  for (const site of code.sitesOf(
    /\bnew (?:J?(?:Frame|Dialog|Window)|Robot)\(/g,
    'object_creation_expression',
  )) {
    const name = fieldOf(site.node, 'type');
    const isOwnClass = new RegExp(`\\bclass ${code.textOf(name)}\\b`).test(code.document.text);
    if (name && !isOwnClass && alwaysRuns(code, site)) return span(site.node.start, name.end);
  }
  return undefined;
}

const tagNeeds: readonly TagNeed[] = [
  {
    rule: 'jtreg/missing-headful',
    tag: 'key',
    word: 'headful',
    problem: 'This needs a display, so the test fails on a machine without one',
    find: findWindow,
    isExempt: ({ action }) => action !== undefined && optionOf(action, 'manual') !== undefined,
  },
  {
    rule: 'jtreg/missing-randomness',
    tag: 'key',
    word: 'randomness',
    problem: 'This differs from run to run, and whoever looks into a failure should know',
    find: (code) => firstCode(code, /\b(?:Utils\.getRandomInstance|RandomFactory\.get\w*Random)(?=\()/g),
  },
  {
    rule: 'jtreg/missing-jfr-guard',
    tag: 'requires',
    word: 'vm.hasJFR',
    problem: 'This records with JFR, so the test fails on a JVM that is built without it',
    find: (code) =>
      importing(code, /^jdk\.jfr\b/) ? firstCode(code, /\bnew Recording(?:Stream)?(?=\()/g) : undefined,
  },
  {
    rule: 'jtreg/missing-flagless',
    tag: 'requires',
    word: 'vm.flagless',
    problem:
      'This JVM does not get the options of the run, so a run with options repeats the test and learns nothing',
    find(code) {
      const starters = [...startersFor(code)].filter(([name]) => code.document.text.includes(`${name}(`));
      const isMixed =
        starters.some(([, { passesOptions }]) => passesOptions !== false) ||
        code.has(/TestJavaOpts|test\.(?:vm|java)\.opts/g);
      return isMixed || starters.length === 0
        ? undefined
        : firstCode(code, new RegExp(`\\b(?:${starters.map(([name]) => name).join('|')})(?=\\()`, 'g'));
    },
    isExempt: ({ type, action }) =>
      type !== 'driver' && action !== undefined && optionOf(action, 'othervm') !== undefined,
  },
];

function* checkTagNeed(code: TestCode, need: TagNeed): Findings {
  const { rule, tag, word, problem } = need;
  const lacks = ({ description, folder, requirement }: Subject): boolean =>
    tag === 'key'
      ? folder.keys.has(word) && !description.wordsOf('key').some(({ text }) => text === word)
      : requirement.properties.isValid(word) &&
        !description.wordsOf('requires').some(({ text }) => text.includes(word));
  const lacking = new Set(
    code.runs.filter((run) => lacks(run.subject) && !need.isExempt?.(run)).map(({ subject }) => subject),
  );
  const place = lacking.size > 0 ? need.find(code) : undefined;
  if (!place) return;
  const edits = [...lacking].flatMap((subject) => {
    const keys = tag === 'key' ? subject.description.named('key').at(-1) : undefined;
    return keys ? insertion(keys.span.end, ` ${word}`) : addTag(subject, `@${tag} ${word}`).edits;
  });
  yield report(rule, place, `${problem}. Add @${tag} ${word}.`, [{ title: `Add @${tag} ${word}`, edits }]);
}

/** With one of these a class may start another JVM, or prepare files for a later action. */
const mayDrive = /Process|\bexec\(|Tool|Launcher|Files?\b|FileOutputStream|FileWriter|\bextends\b/g;

function* checkActionType(code: TestCode): Findings {
  for (const { action, type, subject } of code.runs) {
    if (!action) continue;
    const toType = (meant: string): Fix[] =>
      action.options.every(({ name }) => name.text === 'timeout') ? changeTo(action.type.span, meant) : [];
    if (
      type === 'main' &&
      action.options.length === 0 &&
      code.shows('jtreg/should-be-driver') &&
      usesIrFramework(code) &&
      code.has(/\bTestFramework\b/g)
    ) {
      const message =
        'The IR framework starts the JVM under test itself, so the options of the run only slow this one down. Use driver.';
      yield report('jtreg/should-be-driver', action.type.span, message, toType('driver'));
    } else if (
      type === 'driver' &&
      subject.actions.length === 1 &&
      code.shows('jtreg/should-be-main') &&
      subject.locator.libraries.length === 0 &&
      !code.has(mayDrive) &&
      usesOnlyItself(code)
    ) {
      const message =
        'This class starts no JVM, and driver runs it without the options of the run, so those are never tested. Use main.';
      yield report('jtreg/should-be-main', action.type.span, message, toType('main'));
    }
  }
}

function usesOnlyItself({ context: { checkout, document } }: TestCode): boolean {
  const { simpleNames } = readBodyFacts(document.text, span(0, document.text.length));
  return ![...classesIn(checkout, path.dirname(document.path), '').keys()].some((name) =>
    simpleNames.has(name),
  );
}
