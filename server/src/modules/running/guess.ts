import type { ModuleGraph } from '../graph';

export interface Guess {
  readonly module: string;
  /** The line of the failure that points to it. */
  readonly evidence: string;
  /** Whether it was jtreg, JUnit or TestNG that missed the class. */
  readonly byHarness: boolean;
}

const absentClass =
  /(?:NoClassDefFoundError: |ClassNotFoundException: |TypeNotPresentException: Type )(?:\[*L(?=[a-z]))?([\w$./]{1,500})/;
const absentPackage =
  /package ([\w.]{1,500}) (?:does not exist|is not visible)|compiler\.err\.(?:doesnt\.exist|package\.not\.visible): ([\w.]{1,500})/;
const absentModule = /[Mm]odule ([\w.]{1,500}) not found|module not found: ([\w.]{1,500})/;
const harnessFrame = /^\s*at (?:[\w.@]*\/)?(?:org\.junit|org\.testng|com\.sun\.javatest)\./;

/** The modules that the text of a failure says are absent, each once. */
export function guessesIn(graph: ModuleGraph, text: string): Guess[] {
  const lines = text.split(/\r?\n/);
  const guesses = new Map<string, Guess>();
  lines.forEach((line, at) => {
    const module = moduleNamedBy(graph, line);
    if (module === undefined || guesses.has(module)) return;
    // Only the very first frame tells: the harness also reflects on the test's own signatures.
    guesses.set(module, { module, evidence: line.trim(), byHarness: harnessFrame.test(lines[at + 1] ?? '') });
  });
  return [...guesses.values()];
}

/** Words that tell of a service whose providers are modules of their own. They only decide what is tried first. */
const clues: readonly (readonly [RegExp, string])[] = [
  [/Unsupported(?:Charset|Encoding)Exception|Charset\.forName/, 'java.nio.charset.spi.CharsetProvider'],
  [
    /ProviderNotFoundException|FileSystemNotFoundException|newFileSystem/,
    'java.nio.file.spi.FileSystemProvider',
  ],
  [/NoSuch(?:Algorithm|Provider)Exception: /, 'java.security.Provider'],
  [/\bLocale\b/, 'sun.util.locale.provider.LocaleDataMetaInfo'],
  [/NoInitialContextException: /, 'javax.naming.spi.InitialContextFactory'],
  [/Unsupported protocol/, 'javax.management.remote.JMXConnectorServerProvider'],
];

/** The providers that a failure, or a source, hints at. */
export function providersHintedBy(graph: ModuleGraph, text: string): string[] {
  return clues.flatMap(([words, service]) => (words.test(text) ? graph.providersOf(service) : []));
}

function moduleNamedBy(graph: ModuleGraph, line: string): string | undefined {
  const nameIn = (pattern: RegExp): string | undefined => pattern.exec(line)?.slice(1).find(Boolean);
  const className = nameIn(absentClass)?.replaceAll('/', '.');
  const packageName = className?.slice(0, className.lastIndexOf('.')) ?? nameIn(absentPackage);
  return packageName === undefined
    ? graph.get(nameIn(absentModule) ?? '')?.name
    : graph.holderOf(packageName);
}
