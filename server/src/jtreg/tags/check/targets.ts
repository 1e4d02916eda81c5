import path from 'node:path';
import { changeTo, type Fix } from '../../../core/edit';
import { nearest } from '../../../core/suggest';
import type { Word } from '../../../core/word';
import { lacksMain } from '../../code/main-method';
import { factsOf, ownClassOf, qualifiedNameOf, simpleNameOf } from '../../code/source-facts';
import { classesOf, filesOf, launchOf, optionOf, runsClass, type Action } from '../../finder/actions';
import { resolveLibrary } from '../../finder/libraries';
import { ClassLocator } from '../../finder/locate';
import { isAtLeast, parseVersion } from '../../suite/properties/version';
import { libraryClassesOf, membersOf } from '../classes';
import { addTag, deletion, fix, insertAfter, removeWord } from '../edits';
import { report } from '../rules';
import type { Subject } from '../subject';
import { expand } from '../substitutions';
import { optionInfoOf } from '../table';
import { misspelt, type Findings } from './findings';
import { hasBrokenLibrary } from './libraries';
import { nearestPath } from './paths';
import { isQualifiedName } from './tags';

/** Checks that the classes and files which the actions name exist, and can be run as they ask. */
export function* checkTargets(subject: Subject): Findings {
  if (subject.actions.length === 0) yield* checkImplied(subject);
  for (const action of subject.actions) {
    for (const word of classesOf(action)) yield* checkClass(subject, action, word);
    for (const word of filesOf(action)) yield* checkFile(subject, action, word);
  }
}

const buildable = /^(?:[a-z_][\w.$]*\/)?(?:[a-z_][\w.$]*(?:\.\*|\.package-info)?|\*|module-info)$/i;

function* checkClass(subject: Subject, action: Action, word: Word): Findings {
  const name = expand(subject, word.text);
  if (name === undefined) return;
  const isClean = action.type.text === 'clean';
  const isWellFormed = isClean
    ? name === '*' || isQualifiedName(name.replace(/\.\*$/, ''))
    : buildable.test(name);
  // jtreg checks the names of @clean only from version 7 on.
  const { requiredVersion } = subject.folder;
  if (isClean && !isWellFormed && parseVersion(requiredVersion ?? '') && !isAtLeast(requiredVersion, '7+0'))
    return;
  const removal = (): Fix[] =>
    runsClass(action) || action.tag.name === 'run' ? [] : [removeWord(subject.document, action.tag, word)];
  const [file] = isWellFormed && !isClean ? subject.locator.locate(name) : [];
  if (file !== undefined) {
    if (runsClass(action)) yield* checkRunnable(subject, action, word, file);
  } else if (runsClass(action) && joinValue(action, word).length > 0) {
    const message = `jtreg takes ${word.text} for the class to run, and so rejects this test. Join it to its option with =.`;
    yield report('jtreg/bad-argument', word.span, message, joinValue(action, word));
  } else if (word === action.args[0] && optionInfoOf(action.type.text, /^\/([\w.]+)/.exec(name)?.[1] ?? '')) {
    const message = `A blank splits ${name} from ${action.type.text}, so jtreg takes it for a class and rejects this test.`;
    const before = action.tag.words[action.tag.words.indexOf(word) - 1] ?? action.tag.head;
    yield report('jtreg/bad-argument', word.span, message, [
      fix('Remove the blank', deletion(before.span.end, word.span.start)),
    ]);
  } else if (!isWellFormed) {
    const problem = `${word.text} is no class name, so jtreg rejects this test.`;
    yield misspelt(
      'jtreg/bad-argument',
      word.span,
      problem,
      meantClass(subject, action, name),
      '',
      removal(),
    );
  } else if (!isClean && differsInCase(subject, name)) {
    const message = `The file of ${name} is named in another letter case. That works only on a file system which ignores case.`;
    yield report('jtreg/letter-case', word.span, message);
  } else if (!isClean && !hasBrokenLibrary(subject)) {
    const library = libraryHolding(subject, name);
    const problem = `No source of ${name} is in the test's folder or its libraries, so jtreg rejects this test.`;
    const near = library ? undefined : meantClass(subject, action, name);
    const meant = classesOf(action).some(({ text }) => text === near) ? undefined : near;
    const fixes = library ? [addTag(subject, `@library ${library}`)] : removal();
    yield misspelt(
      'jtreg/missing-class',
      word.span,
      problem,
      meant,
      library && `It is in ${library}.`,
      fixes,
    );
  }
}

function differsInCase({ checkout, locator, requirement }: Subject, name: string): boolean {
  const isNamesake = (each: string): boolean => each.toLowerCase() === name.toLowerCase();
  return (
    membersOf(checkout, locator.testFolder).classes.some(isNamesake) &&
    !['linux', 'aix'].some((family) => requirement.allows({ 'os.family': family }))
  );
}

/** The launcher would take the word as an option's value, but jtreg does not know that. */
function joinValue(action: Action, word: Word): Fix[] {
  const option = launchOf(action).vmOptions.at(-1);
  if (!option || !/^--(?:enable-native-access|upgrade-module-path|source)$/.test(option.text)) return [];
  return [
    fix(`Join to ${option.text}`, { span: { start: option.span.end, end: word.span.start }, text: '=' }),
  ];
}

export function libraryHolding(subject: Subject, name: string): string | undefined {
  const { checkout, folder, locator } = subject;
  const above = path.relative(folder.root, locator.testFolder).split(path.sep).filter(Boolean);
  const near = above.flatMap((_, depth) => ['../'.repeat(depth) + 'lib', '../'.repeat(depth) + '..']);
  return ['/test/lib', '/lib', '/tools/lib', '/testlibrary', '/', ...near].find((candidate) => {
    const library = resolveLibrary(checkout, subject, candidate);
    return library && new ClassLocator(checkout, subject, [library]).locate(name).length > 0;
  });
}

function meantClass(subject: Subject, action: Action, written: string): string | undefined {
  const { checkout, locator } = subject;
  const name = written.replace(/\.(?:java|class)$|[,;]$/, '');
  const exists = (each: string): boolean => buildable.test(each) && locator.locate(each).length > 0;
  const respelt = [name, name.replaceAll('/', '.')].find((each) => each !== written && exists(each));
  if (respelt !== undefined) return respelt;
  if (exists(written)) return undefined;
  if (name.endsWith('*') || name.includes('${')) return undefined;
  const prefix = name.slice(0, name.lastIndexOf('.') + 1);
  const inPackage = locator
    .roots()
    .flatMap((root) => membersOf(checkout, path.join(root, ...prefix.split('.'))).classes)
    .concat(membersOf(checkout, locator.testFolder).classes);
  const simpleName = name.slice(prefix.length);
  const inLibraries = libraryClassesOf(subject);
  const sibling = nearest(simpleName, inPackage);
  return (
    inLibraries.find((each) => each.simpleName === simpleName)?.name ??
    (sibling && prefix + sibling) ??
    (runsClass(action) && !inLibraries.some((each) => prefix && each.name.startsWith(prefix))
      ? ownClassOf(subject)
      : undefined)
  );
}

function* checkRunnable(subject: Subject, action: Action, word: Word, file: string): Findings {
  const facts = factsOf(subject, file);
  if (!facts?.declaresClass || word.text.includes('/') || optionOf(action, 'fail')) return;
  const declared = qualifiedNameOf(subject, file);
  // Another source that the test compiles may declare a class of that name.
  const mayBeElsewhere = (): boolean =>
    subject.actions.some((each) => each.type.text === 'compile' && filesOf(each).length > 1);
  if (declared !== expand(subject, word.text) && !mayBeElsewhere()) {
    const problem = `${path.basename(file)} declares ${declared}, so the JVM does not find ${word.text} and the test fails.`;
    yield report('jtreg/wrong-package', word.span, problem, changeTo(word.span, declared));
  } else if (['main', 'driver'].includes(action.type.text) && lacksMain(subject, file)) {
    const { framework } = facts;
    const advice = framework ? ` It is a ${framework} test.` : '';
    const message = `${word.text} has no main method, so the test fails.${advice}`;
    yield report('jtreg/missing-main', word.span, message, changeTo(action.type.span, framework));
  }
}

function* checkImplied(subject: Subject): Findings {
  const { document, description } = subject;
  const facts = factsOf(subject, document.path);
  const last = description.tags.at(-1);
  if (!facts?.declaresClass || !last) return;
  const hasNoMain = lacksMain(subject, document.path);
  const action = `@run ${(hasNoMain && facts.framework) || 'main'} ${ownClassOf(subject)}`;
  const fixes = (): Fix[] => [fix(`Add ${action}`, insertAfter(document, last, action))];
  const start = `With no action, jtreg runs the main method of ${simpleNameOf(document.path)}`;
  if (hasNoMain) {
    const message = `${start}. It has none, so the test fails.`;
    yield report('jtreg/missing-main', description.anchor, message, facts.framework && fixes());
  } else if (facts.packageName) {
    const message = `${start}, without its package, so the test fails. Add ${action}.`;
    yield report('jtreg/wrong-package', description.anchor, message, fixes());
  }
}

function* checkFile(subject: Subject, action: Action, word: Word): Findings {
  const { checkout } = subject;
  const option = action.options.find(({ value }) => value?.span.end === word.span.end);
  if (option && (word.text === '' || !optionInfoOf(action.type.text, option.name.text))) return;
  // jtreg substitutes in arguments, and not in options.
  const text = option ? word.text : expand(subject, word.text);
  if (text === undefined) return;
  const module = option ? undefined : optionOf(action, 'module')?.value?.text;
  const base = path.resolve(subject.locator.testFolder, module ?? '');
  if (checkout.files.kindOf(path.resolve(base, text))) return;
  const own = simpleNameOf(subject.document.path) + path.extname(text);
  const fits = (file: string): boolean =>
    checkout.files.isFile(file) && path.extname(file) === path.extname(text);
  const meant = nearestPath(checkout, base, text, fits) ?? (fits(path.join(base, own)) ? own : undefined);
  const problem = `${word.text} does not exist in ${module ?? "the test's folder"}, so jtreg rejects this test.`;
  const isListed = action.args.some((each) => each.text === meant);
  yield misspelt('jtreg/missing-file', word.span, problem, isListed ? undefined : meant);
}
