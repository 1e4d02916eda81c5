import path from 'node:path';
import { changeTo } from '../../../core/edit';
import { isWithin } from '../../../core/paths';
import { type Word } from '../../../core/word';
import { factsOf, mentions, ownClassOf, qualifiedNameOf, simpleNameOf } from '../../code/source-facts';
import { classesOf, launchOf, runsClass, sourcesOf, type Action } from '../../finder/actions';
import type { PatternClass } from '../../vmflags/method-patterns';
import { patternClassesOf } from '../../vmflags/method-patterns';
import { report } from '../rules';
import type { Subject } from '../subject';
import { sourcesNamed } from '../substitutions';
import type { Findings } from './findings';

/** Finds the names that stay behind when a test is copied from another. */
export function* checkCopies(subject: Subject): Findings {
  const own = ownClassOf(subject);
  if (own === undefined) return;
  const launches = subject.actions.filter(runsClass);
  yield* checkRunClasses(subject, launches, own);
  for (const action of launches) {
    for (const word of launchOf(action).vmOptions.flatMap(patternClassesOf))
      yield* checkPattern(subject, word, own);
  }
}

function* checkRunClasses(subject: Subject, launches: readonly Action[], own: string): Findings {
  const file = subject.document.path;
  const simpleName = simpleNameOf(file);
  for (const action of launches) {
    const { className, classArgs, vmOptions } = launchOf(action);
    const [other] = className ? sourcesNamed(subject, className) : [];
    if (!className || !other || other === file || !factsOf(subject, other)?.isTest) continue;
    // Naming another test's folder as a library is a way to run that test again, with other options.
    if (subject.locator.roots().some((root) => isWithin(root, other) && !isWithin(root, file))) continue;
    const facts = factsOf(subject, file);
    const isRunnable = ['junit', 'testng'].includes(action.type.text) ? facts?.framework : facts?.hasMain;
    const namesOwn = ({ text }: Word): boolean =>
      text.split(/[^\w]+/).includes(simpleName) && !text.startsWith('-XX:Compile');
    if (!isRunnable || [...classArgs, ...vmOptions].some(namesOwn) || mentions(subject, other, simpleName))
      continue;
    // A test that uses the other's class and also runs its own means to run both.
    const runsOwn = launches.some((each) =>
      classesOf(each).some((word) => sourcesNamed(subject, word).includes(file)),
    );
    if (runsOwn && (mentions(subject, file, simpleNameOf(other)) || !sameLine(launches, action, subject)))
      continue;
    const message = `This runs ${className.text}, which is another test, and not the code of this file. Did you mean ${own}?`;
    yield report('jtreg/runs-other-test', className.span, message, changeTo(className.span, own));
  }
}

/** Whether the file's own class is run with the same arguments and other VM options: one row of a series. */
function sameLine(launches: readonly Action[], action: Action, subject: Subject): boolean {
  const argumentsOf = (each: Action): string =>
    launchOf(each)
      .classArgs.map(({ text }) => text)
      .join(' ');
  return (
    launchOf(action).vmOptions.length > 0 &&
    launches.some(
      (each) =>
        each.type.text === action.type.text &&
        argumentsOf(each) === argumentsOf(action) &&
        classesOf(each).some((word) => sourcesNamed(subject, word).includes(subject.document.path)),
    )
  );
}

function* checkPattern(subject: Subject, word: PatternClass, own: string): Findings {
  const { document, locator, actions } = subject;
  const { isOpen } = word;
  const name = word.text.replaceAll('/', '.');
  const simpleName = name.slice(name.lastIndexOf('.') + 1);
  if (isOpen ? own.includes(name) : own === name) return;
  const spelt = isOpen
    ? simpleNameOf(document.path)
    : word.text.includes('/')
      ? own.replaceAll('.', '/')
      : own;
  const fixes = changeTo(word.span, spelt);
  if (!isOpen && simpleName === simpleNameOf(document.path)) {
    const message = `This pattern matches nothing in ${own}, because the package differs.`;
    if (!/^(?:java|jdk|sun)\./.test(name)) yield report('jtreg/foreign-pattern', word.span, message, fixes);
    return;
  }
  const [other] = [...locator.locate(name), path.join(subject.folder.root, ...name.split('.')) + '.java'];
  const otherFacts = other === undefined ? undefined : factsOf(subject, other);
  const isGone =
    !otherFacts && !isOpen && name === own.replace(/\w+$/, simpleName) && /^Test|Test$/.test(simpleName);
  if (!otherFacts?.isTest && !isGone) return;
  const built = actions.flatMap((action) => [
    ...classesOf(action).flatMap((each) => sourcesNamed(subject, each)),
    ...sourcesOf(action).map(({ text }) => path.resolve(locator.testFolder, text)),
  ]);
  const isUsed = [document.path, ...built].some(
    (file) => simpleNameOf(file) === simpleName || mentions(subject, file, simpleName),
  );
  if (isUsed) return;
  const what =
    other && otherFacts
      ? `${qualifiedNameOf(subject, other)} is another test`
      : `This test has no class ${name}`;
  yield report(
    'jtreg/foreign-pattern',
    word.span,
    `${what}, so the pattern matches nothing here. Did you mean ${spelt}?`,
    fixes,
  );
}
