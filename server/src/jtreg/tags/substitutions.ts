import { partOf, type Word } from '../../core/word';
import { ownClassOf } from '../code/source-facts';
import type { Subject } from './subject';

/** What jtreg itself offers to `${…}`. The properties of `@requires` and of the tested JDK work there too. */
export const substitutionTable: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'test.main.class': 'The class of this file, with its package. It needs jtreg 7.5.2.',
    'test.src': "The folder of the test's sources.",
    'test.classes': "The folder that the test's classes are compiled to.",
    'test.src.path': 'The source folders of the test and its libraries, as a search path.',
    'test.class.path': 'The class folders of the test and its libraries, as a search path.',
    'test.class.path.prefix': 'What an agent JVM puts before its own class path. Set only in agent mode.',
    'test.file': 'The file that holds this description.',
    'test.name': "The test's path from the suite's root, with its id.",
    'test.root': 'The folder of `TEST.ROOT`.',
    'test.jdk': 'The home of the JDK under test.',
    'compile.jdk': 'The home of the JDK that compiles the test.',
    'test.nativepath': 'The folder of native test code. Set only if jtreg has `-nativepath`.',
    'test.vm.opts': 'The VM options of the run, as one argument.',
    'test.tool.vm.opts': 'The VM options of the run, each after `-J`, as one argument.',
    'test.java.opts': 'The options of the run for `java` alone, as one argument.',
    'test.compiler.opts': 'The javac options of the run, as one argument.',
    'test.timeout.factor': 'The factor by which timeouts are multiplied.',
    'test.modules': "The words of the test's `@modules`. Set only if it has some.",
    'test.module.path': 'The compiled modules of the libraries. Set only if there are some.',
    'test.patch.path': "The libraries' compiled patches of system modules. Set only if there are some.",
    'test.enable.preview': 'The value of `@enablePreview`. Set only if the test has one.',
    'test.query': "What follows `?` in the test's name on the command line. Set only if there is one.",
    'test.verbose': "jtreg's verbosity. Set only if it has `-verbose`.",
  }),
);

export interface Substitution {
  /** From the `$` to the `}`, or to the end of the name if that is missing. */
  readonly whole: Word;
  readonly name: Word;
  readonly closed: boolean;
}

export function substitutionsIn(word: Word): Substitution[] {
  if (!word.text.includes('${')) return [];
  return [...word.text.matchAll(/\$\{([\w.]*)(\}?)/g)].map(({ 0: whole, 1: name = '', 2: brace, index }) => ({
    whole: partOf(word, index, index + whole.length),
    name: partOf(word, index + 2, index + 2 + name.length),
    closed: brace === '}',
  }));
}

/** An argument as the action gets it; undefined if that is known only in a run. */
export function expand(subject: Subject, text: string): string | undefined {
  if (!text.includes('${') || !subject.folder.smartActionArguments) return text;
  const known = new Map([
    ['test.main.class', ownClassOf(subject)],
    ['test.src', subject.locator.testFolder],
    ['test.file', subject.document.path],
    ['test.root', subject.folder.root],
  ]);
  // Without its closing brace, a substitution stays as it is written.
  const reference = /\$\{([\w.]+)\}/g;
  const expanded = text.replace(reference, (whole, name: string) => known.get(name) ?? whole);
  return expanded.match(reference) ? undefined : expanded;
}

/** The sources of the classes that an argument names. */
export function sourcesNamed(subject: Subject, word: Word): readonly string[] {
  const name = expand(subject, word.text);
  return name === undefined ? [] : subject.locator.locate(name);
}
