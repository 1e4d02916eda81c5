/** The options of `java` that tests use. One that ends in `=` or `:`, or is marked `…`, runs on into its value. */
export const launcherOptions: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '-XX:': 'Sets a flag of HotSpot: `-XX:+Name`, `-XX:-Name` or `-XX:Name=value`.',
    '-D…': 'Sets a system property: `-Dname=value`.',
    '-Xmx…': 'The largest size of the heap, such as `-Xmx256m`.',
    '-Xms…': 'The first and smallest size of the heap.',
    '-Xmn…': 'The size of the young generation.',
    '-Xss…': 'The stack size of a thread.',
    '-Xbatch': 'Makes a thread wait while its method is compiled.',
    '-Xcomp': 'Compiles every method before its first call.',
    '-Xint': 'Interprets everything.',
    '-Xmixed': 'Interprets first, and compiles what is hot. The default.',
    '-Xlog:': 'Switches unified logging on, such as `-Xlog:gc*=debug`.',
    '-Xcheck:jni': 'Checks the arguments of JNI calls.',
    '-Xverify:': 'Which classes to verify: `all`, `remote` or `none`.',
    '-verify': 'An old spelling of `-Xverify:all`.',
    '-noverify': 'An old spelling of `-Xverify:none`.',
    '-Xshare:': 'Class data sharing: `auto`, `on`, `off` or `dump`.',
    '-Xbootclasspath/a:':
      'Adds to the boot class path. WhiteBox tests add `.`, where the class was installed.',
    '-Xnoclassgc': 'Never unloads classes.',
    '-noclassgc': 'An old spelling of `-Xnoclassgc`.',
    '-Xrs': "Leaves the system's signals alone, as far as it can.",
    '-ea': 'Turns assertions on, outside the system classes.',
    '-da': 'Turns assertions off, outside the system classes.',
    '-esa': 'Turns assertions on in the system classes.',
    '-dsa': 'Turns assertions off in the system classes.',
    '-enableassertions': 'The long form of `-ea`.',
    '-disableassertions': 'The long form of `-da`.',
    '-enablesystemassertions': 'The long form of `-esa`.',
    '-disablesystemassertions': 'The long form of `-dsa`.',
    '-verbose:': 'Logs `class`, `gc`, `jni` or `module` events.',
    '-agentlib:': 'Loads a native agent by its name.',
    '-agentpath:': 'Loads a native agent by its path.',
    '-javaagent:': 'Loads a Java agent from a jar.',
    '-server': 'Chooses the server JVM.',
    '-client': 'Chooses the client JVM, where there is one.',
    '-showversion': 'Prints the version, and goes on.',
    '--show-version': 'Prints the version to standard output, and goes on.',
    '-classpath': 'Sets the class path.',
    '-cp': 'Sets the class path.',
    '--class-path': 'Sets the class path.',
    '--module-path': 'Where to find modules.',
    '--upgrade-module-path=': 'Where to find modules that replace upgradeable system modules.',
    '--add-modules': 'Resolves these modules too.',
    '--limit-modules': 'Hides all modules but these and those that they need.',
    '--add-exports': 'Exports a package: `module/package=ALL-UNNAMED`. `@modules` does it for javac too.',
    '--add-opens': 'Opens a package for deep reflection: `module/package=ALL-UNNAMED`.',
    '--add-reads': 'Lets one module read another: `module=other`.',
    '--patch-module': 'Adds classes to a module: `module=path`.',
    '--enable-preview': 'Allows preview features. `@enablePreview` does it for javac too.',
    '--enable-native-access=': 'Lets these modules call restricted methods.',
    '--illegal-native-access=': 'What other modules get for a restricted call: `allow`, `warn` or `deny`.',
    '--sun-misc-unsafe-memory-access=':
      "What a use of `Unsafe`'s memory access gets: `allow`, `warn`, `debug` or `deny`.",
    '--finalization=': 'Whether finalizers are `enabled` or `disabled`.',
  }),
);

/** The options of `javac` that tests use most. */
export const compilerOptions: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '-XDrawDiagnostics': 'Prints the keys of diagnostics and not their text, as golden files hold them.',
    '-Werror': 'Fails on any warning.',
    '-Xlint:': 'Turns kinds of warnings on, or with `-` off.',
    '-Xdoclint:': 'Checks documentation comments.',
    '-g': 'Writes all debugging information.',
    '-parameters': 'Keeps the names of parameters for reflection.',
    '-processor': 'Runs these annotation processors.',
    '-proc:': 'Annotation processing: `none`, `only` or `full`.',
    '-implicit:': 'Whether to write classes for sources that are only referred to: `class` or `none`.',
    '-encoding': 'The encoding of the sources.',
    '-source': 'The release of the language to accept.',
    '-target': 'The release of the class files to write.',
    '--release': 'Compiles for the language, class files and API of a release.',
    '--enable-preview': 'Allows preview features. `@enablePreview` does it for the run too.',
    '--should-stop=': 'The phase to stop after, such as `at=FLOW`.',
    '--add-exports': 'Exports a package: `module/package=ALL-UNNAMED`.',
    '--add-modules': 'Resolves these modules too.',
  }),
);

/** An option as it is typed. */
export function spellingOf(option: string): string {
  return option.replace('…', '');
}

/** The entry of a table that a word is a use of. */
export function optionIn(table: ReadonlyMap<string, string>, word: string): string | undefined {
  if (table.has(word)) return word;
  return [...table.keys()].find((option) =>
    /[:=…]$/.test(option)
      ? word.startsWith(spellingOf(option)) || word === option.replace(/[:=]$/, '')
      : word.startsWith(option) && /^[:=]/.test(word.slice(option.length)),
  );
}
