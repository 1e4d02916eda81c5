import path from 'node:path';
import { derived, type Checkout } from '../../../checkout/checkout';
import { detach } from '../../../core/decode';
import { perDocument } from '../../../core/document';
import { span } from '../../../core/span';
import { readBodyFacts } from '../../../java/syntax/body-facts';
import { headerOf } from '../../../java/syntax/header';
import { factsOf, simpleNameOf, whiteBoxName } from '../../code/source-facts';
import { classesOf, launchOf, optionOf, runsClass, sourcesOf, type Action } from '../../finder/actions';
import { fix, insertBefore } from '../edits';
import { report } from '../rules';
import type { Subject } from '../subject';
import { sourcesNamed } from '../substitutions';
import type { Findings } from './findings';

/** WhiteBox works only from the boot class path. A test builds it, and then copies it there with ClassFileInstaller. */
export function* checkWhiteBox(subject: Subject): Findings {
  const { actions, document, folder } = subject;
  const launches = actions.filter(runsClass);
  const installer = launches.find((action) =>
    launchOf(action).classArgs.some(({ text }) => isWhiteBox(text)),
  );
  if (installer) {
    const { className, classArgs } = launchOf(installer);
    const word = classArgs.find(({ text }) => isWhiteBox(text));
    const before = actions.slice(0, actions.indexOf(installer));
    if (
      !word ||
      !className?.text.endsWith('ClassFileInstaller') ||
      before.some((each) => builds(subject, each))
    )
      return;
    const tag = `@build ${word.text}`;
    const message = `No action before this one builds WhiteBox, so the installer finds it only if javac happened to compile it along with another class. Add ${tag}.`;
    yield report('jtreg/whitebox-not-built', word.span, message, [
      fix(`Add ${tag}`, insertBefore(document, installer.tag, tag)),
    ]);
    return;
  }
  for (const action of launches) {
    const { vmOptions, className } = launchOf(action);
    const flag = vmOptions.find(({ text }) => text === '-XX:+WhiteBoxAPI');
    const hasOwnPath = vmOptions.some(({ text }) => /^-Xbootclasspath\/a:(?!\.$)/.test(text));
    // A driver may use WhiteBox only in the JVMs that it starts.
    if (
      !className ||
      action.type.text === 'driver' ||
      hasOwnPath ||
      folder.bootClassPath ||
      optionOf(action, 'bootclasspath')
    )
      continue;
    const [file] = sourcesNamed(subject, className);
    const whiteBox = file && factsOf(subject, file)?.whiteBox;
    const isPrepared = actions.slice(0, actions.indexOf(action)).some((each) => mayInstall(subject, each));
    if (!whiteBox || isPrepared || className.text.includes('/')) continue;
    const isBuilt = actions.some((each) => classesOf(each).some(({ text }) => isWhiteBox(text)));
    const installerClass = ['jdk.test.lib.helpers.ClassFileInstaller', 'ClassFileInstaller'].find(
      (name) => subject.locator.locate(name).length > 0,
    );
    const tags = [...(isBuilt ? [] : [`@build ${whiteBox}`]), `@run driver ${installerClass} ${whiteBox}`];
    const message = `${className.text} uses WhiteBox, and no action ${isBuilt ? 'installs it' : 'builds it and installs it'} on the boot class path, so its native methods are not found.`;
    const fixes = installerClass
      ? [fix('Build and install WhiteBox', insertBefore(document, action.tag, ...tags))]
      : [];
    yield report('jtreg/whitebox-not-built', (flag ?? className).span, message, fixes);
    return;
  }
}

function isWhiteBox(name: string): boolean {
  return whiteBoxName.test(name);
}

/** javac also compiles WhiteBox for a source that imports it. */
function builds(subject: Subject, action: Action): boolean {
  if (action.type.text === 'clean') return false;
  const named = classesOf(action);
  const files = [
    ...named.flatMap((word) => sourcesNamed(subject, word)),
    ...sourcesOf(action).map(({ text }) => path.resolve(subject.locator.testFolder, text)),
  ];
  return named.some(({ text }) => isWhiteBox(text)) || reachesWhiteBox(subject, files);
}

/** Past this many files, WhiteBox is taken to be among them. */
const maxFiles = 300;

/** javac compiles each class that a source names, and so WhiteBox too if a superclass or a helper imports it. */
function reachesWhiteBox(subject: Subject, start: readonly string[]): boolean {
  const { checkout, document, locator } = subject;
  const files = new Set(start);
  for (const file of files) {
    if (simpleNameOf(file) === 'WhiteBox' || factsOf(subject, file)?.whiteBox || files.size > maxFiles)
      return true;
    const names = file === document.path ? classNamesIn(document) : classNamesOnDisk(checkout, file);
    for (const name of names) for (const found of locator.locate(name)) files.add(found);
  }
  return false;
}

/** These are all the qualified names that the simple names in a source could stand for. */
const classNamesIn = perDocument((source): readonly string[] => {
  const header = headerOf(source);
  const { simpleNames, types } = readBodyFacts(source.text, span(header.end, source.text.length));
  const packages = [
    header.package?.name ?? '',
    ...header.imports.filter(({ onDemand }) => onDemand).map(({ name }) => name),
  ];
  return [
    ...header.imports.flatMap(({ name }) => /^.*?\.[A-Z]\w*/.exec(name)?.[0] ?? []),
    ...types.map(({ packageName, className }) => `${packageName}.${className}`),
    ...packages.flatMap((packageName) =>
      [...simpleNames.keys()].map((name) => (packageName === '' ? name : `${packageName}.${name}`)),
    ),
  ].filter((name) => !name.startsWith('java.'));
});

const classNamesOnDisk = derived((checkout: Checkout, file: string): readonly string[] => {
  const source = file.endsWith('.java') ? checkout.files.read(file) : undefined;
  return source ? classNamesIn(source).map(detach) : [];
});

/** A script or a helper of the test's own may do the installer's work. */
function mayInstall(subject: Subject, action: Action): boolean {
  if (action.type.text === 'shell') return true;
  const { className } = launchOf(action);
  if (!runsClass(action) || !className || className.text.endsWith('ClassFileInstaller')) return false;
  return !sourcesNamed(subject, className).includes(subject.document.path) || action.type.text === 'driver';
}
