/** What jtreg's tags, actions and options are. Checks, completions and hovers all read it here. */

export interface Help {
  readonly usage: string;
  /** Markdown. */
  readonly help: string;
}

export interface TagInfo extends Help {
  /** What jtreg misses if the tag is empty. Absent if it may be. */
  readonly needs?: string;
  /** Whether its value is free text. */
  readonly isProse?: boolean;
}

export interface OptionInfo {
  readonly name: string;
  readonly help: string;
  /** `ignored`: none is meant, and jtreg does not mind one. A list: one of these, where `''` is no value. */
  readonly value: 'none' | 'ignored' | 'seconds' | 'file' | 'class' | 'module' | readonly string[];
  readonly needsOtherVm?: boolean;
  /** An option that it cannot stand with. */
  readonly excludes?: string;
}

export interface ActionInfo extends Help {
  readonly options: readonly OptionInfo[];
  /** What jtreg misses if the action has no argument. */
  readonly needs?: string;
}

const fail: OptionInfo = {
  name: 'fail',
  value: 'none',
  help: 'Turns the result around: the action passes only if it fails.',
};
const timeout: OptionInfo = {
  name: 'timeout',
  value: 'seconds',
  excludes: 'manual',
  help: 'The seconds that the action may take, before the timeout factor. The default is 120, and 0 is no limit.',
};
const manual: OptionInfo = {
  name: 'manual',
  value: 'none',
  help: 'A person has to take part. Automatic runs leave the test out, and it has no timeout.',
};
const ownVm: readonly OptionInfo[] = [
  { name: 'othervm', value: 'ignored', help: 'Starts a new JVM for the action. VM options need this.' },
  {
    name: 'policy',
    value: 'file',
    needsOtherVm: true,
    help: "Turns the security manager on, with this policy file in place of the JDK's own.",
  },
  {
    name: 'java.security.policy',
    value: 'file',
    needsOtherVm: true,
    help: "Turns the security manager on, and adds this policy file to the JDK's own. With `==` it replaces it.",
  },
  {
    name: 'secure',
    value: 'class',
    needsOtherVm: true,
    help: 'Installs this class as the security manager.',
  },
];
const launchOptions: readonly OptionInfo[] = [
  ...ownVm.slice(0, 1),
  timeout,
  {
    name: 'native',
    value: 'ignored',
    help: 'The test uses native code from the test image (`-nativepath`).',
  },
  manual,
  fail,
  {
    name: 'bootclasspath',
    value: 'ignored',
    help: 'Puts the classes of the test and its libraries on the boot class path of a new JVM.',
  },
  ...ownVm.slice(1),
];

/** The most used come first, as they do in completions. */
export const actionTable: ReadonlyMap<string, ActionInfo> = new Map(
  Object.entries<ActionInfo>({
    main: {
      usage: '@run main[/option…] [vm-option…] class [argument…]',
      help: 'Builds a class and calls its `main` method. It passes unless an exception escapes.',
      options: launchOptions,
      needs: 'the class to run',
    },
    junit: {
      usage: '@run junit[/option…] [vm-option…] class',
      help: 'Builds a class and runs its JUnit tests.',
      options: launchOptions,
      needs: 'the class to run',
    },
    testng: {
      usage: '@run testng[/option…] [vm-option…] class',
      help: 'Builds a class and runs its TestNG tests.',
      options: launchOptions,
      needs: 'the class to run',
    },
    driver: {
      usage: '@run driver[/option…] class [argument…]',
      help: "Calls `main` in a JVM that has none of the run's VM options. For code that prepares files or starts the JVMs under test.",
      options: [timeout, fail],
      needs: 'the class to run',
    },
    compile: {
      usage: '@compile[/option…] [javac-option…] file…',
      help: 'Compiles sources, even if their classes are up to date. It passes if the compiler accepts them.',
      options: [
        fail,
        { name: 'ref', value: 'file', help: "The compiler's output must equal this golden file." },
        timeout,
        {
          name: 'process',
          value: 'ignored',
          help: 'Allows class names in place of sources, for annotation processing.',
        },
        {
          name: 'module',
          value: 'module',
          excludes: 'modules',
          help: 'Compiles into this module. The sources lie in a folder of its name beside the test.',
        },
        {
          name: 'modules',
          value: 'none',
          help: "Compiles several modules at once. Each path starts with its module's folder.",
        },
      ],
      needs: 'a source file',
    },
    build: {
      usage: '@build [module/]class…',
      help: "Compiles those of the classes that are out of date, from the test's folder or a library. `p.*` is a whole package.",
      options: [
        {
          name: 'implicit',
          value: ['none'],
          help: 'Writes no class files for sources that are only referred to.',
        },
      ],
      needs: 'a class',
    },
    clean: {
      usage: '@clean class…',
      help: 'Deletes the class files of these classes. `p.*` is a whole package.',
      options: [],
      needs: 'a class',
    },
    shell: {
      usage: '@run shell[/option…] script [argument…]',
      help: 'Runs a script with `sh`. It passes on exit code 0.',
      options: [timeout, manual, fail],
      needs: 'the script to run',
    },
    applet: {
      usage: '@run applet[/option…] page.html',
      help: 'Builds and shows the applet of an HTML page.',
      options: [
        {
          name: 'manual',
          value: ['', 'yesno', 'done'],
          help: 'A person has to take part: `yesno` lets them give the verdict, and `done` waits for them.',
        },
        timeout,
        fail,
        ...ownVm,
      ],
      needs: 'an HTML page',
    },
    ignore: {
      usage: '@ignore [reason]',
      help: 'Switches the test off. `make test` leaves it out, and plain jtreg stops here with an error.',
      options: [],
    },
  }),
);

function shorthand(type: string): Help {
  const { usage = '', help = '' } = actionTable.get(type) ?? {};
  return { usage, help };
}

export const tagTable: ReadonlyMap<string, TagInfo> = new Map(
  Object.entries<TagInfo>({
    run: {
      usage: '@run type[/option…] argument…',
      help: 'An action. Actions run in order, until one does not pass. A Java file with none runs its own `main`.',
    },
    summary: {
      usage: '@summary text',
      help: 'What the test checks. Its first sentence is the title in reports.',
      isProse: true,
    },
    bug: { usage: '@bug id…', help: 'The bugs that the test guards against.', needs: 'a bug id' },
    requires: {
      usage: '@requires condition',
      help: 'The test is left out where the condition is false. Several must all hold. Operators, weakest first: `|`, `&`, `== != ~=`, `< <= > >=`, `+ -`, `* / %`, `!`.',
      needs: 'a condition',
    },
    library: {
      usage: '@library path…',
      help: "More folders or jars to find classes in. A path starts at the test's folder; with a leading `/`, at the suite's root or one of its `external.lib.roots`.",
      needs: 'a path',
    },
    modules: {
      usage: '@modules module[/package[:open|:+open]]…',
      help: 'The modules that the test needs, and the internal packages to export or open to it. A JDK without them leaves the test out.',
      needs: 'a module',
    },
    build: shorthand('build'),
    compile: shorthand('compile'),
    key: {
      usage: '@key keyword…',
      help: 'Keywords that a run can select or exclude the test by. The suite declares them in `keys`.',
      needs: 'a keyword',
    },
    comment: { usage: '@comment text', help: 'A remark that jtreg skips.', isProse: true },
    enablePreview: {
      usage: '@enablePreview [true|false]',
      help: 'Compiles and runs the test with preview features.',
    },
    clean: shorthand('clean'),
    ignore: { ...shorthand('ignore'), isProse: true },
    author: { usage: '@author name', help: 'Who wrote the test.', isProse: true },
    test: {
      usage: '@test [id=name]',
      help: 'Makes a comment a test description, if it is the first tag. In a file with several, `id=` names each.',
      isProse: true,
    },
  }),
);

/** What may follow `module/package:` in `@modules`. */
export const moduleModifiers: ReadonlyMap<string, string> = new Map([
  ['open', 'Opens the package for deep reflection at run time, and does not export it.'],
  ['+open', 'Exports the package, and also opens it for deep reflection.'],
]);

export function optionInfoOf(type: string, name: string): OptionInfo | undefined {
  return actionTable.get(type)?.options.find((option) => option.name === name);
}

export function takesValue({ value }: OptionInfo): boolean {
  return typeof value === 'string' ? value !== 'none' && value !== 'ignored' : !value.includes('');
}
