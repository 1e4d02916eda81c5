import { derived, type Checkout } from '../../checkout/checkout';
import { isControlVariable, type ControlVariable } from '../../core/control-variables';
import { wordsOf } from '../../jtreg/suite/properties/syntax';
import { makefileText } from '../dialect';

export interface ValueFacts {
  /** The values to offer. With no `pattern`, the only ones that count. */
  readonly choices?: readonly string[];
  readonly pattern?: RegExp;
  /** What the pattern stands for: `a whole number`. */
  readonly expected?: string;
  /** Commas join several choices. */
  readonly isList?: true;
  /** A wrong value is not rejected, and has no effect. */
  readonly isLenient?: true;
}

export interface Keyword extends ValueFacts {
  readonly name: string;
  /** Markdown. Absent for a keyword that is newer than this table. */
  readonly help?: string;
  /** Whether its value may hold blanks, or `%20` for them. */
  readonly takesBlanks: boolean;
  readonly defaultValue?: string;
}

type Facts = ValueFacts & { readonly help: string; readonly takesBlanks?: true };

const flag: ValueFacts = { choices: ['true', 'false'], isLenient: true };
const count: ValueFacts = { pattern: /^\d+$/, expected: 'a whole number' };
const positive: ValueFacts = { pattern: /^0*[1-9]\d*$/, expected: 'a whole number above 0' };
const factor: ValueFacts = {
  pattern: /^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[fd]?$/i,
  expected: 'a number, such as 2.5',
};
const duration: ValueFacts = {
  pattern: /^\d+(?:ns|us|ms|s|m|min|hr|day)?$/i,
  expected: 'a time, such as 5 or 500ms',
};

function text(help: string): Facts {
  return { help, takesBlanks: true };
}

const jobs: Facts = { ...positive, help: 'How many jtreg tests run at the same time.' };
const timeoutFactor: Facts = { ...factor, help: 'Multiplies the time limit of every jtreg action.' };

const table: Readonly<Record<ControlVariable, Readonly<Record<string, Facts>>>> = {
  JTREG: {
    JOBS: jobs,
    TIMEOUT_FACTOR: timeoutFactor,
    TIMEOUT: timeoutFactor,
    FAILURE_HANDLER_TIMEOUT: {
      pattern: /^-?\d+$/,
      expected: 'a number of seconds',
      help: 'How many seconds the failure handler may spend on a test that timed out. 0 sets no limit.',
    },
    TEST_MODE: {
      choices: ['agentvm', 'othervm'],
      pattern: /^(?:agentvm|othervm|samevm|avm|ovm|s)$/i,
      expected: 'agentvm or othervm',
      help: 'Whether actions share JVMs from a pool (`agentvm`) or each get a new one (`othervm`).',
    },
    ASSERT: { ...flag, help: 'Whether tests run with `-ea -esa`. HotSpot tests do not by default.' },
    VERBOSE: {
      choices: ['summary', 'fail', 'error', 'pass', 'all', 'nopass', 'time', 'multirun', 'default'],
      isList: true,
      isLenient: true,
      help: 'Which results jtreg prints in full as the tests end.',
    },
    RETAIN: {
      choices: ['all', 'fail', 'error', 'pass', 'none', 'lastRun'],
      pattern: /^\S+$/,
      expected: 'outcomes or file patterns, with commas between',
      isList: true,
      help: 'Which tests keep the files that they wrote: by outcome, or by file pattern.',
    },
    TEST_THREAD_FACTORY: {
      choices: ['Virtual'],
      pattern: /^[\w.$]+$/,
      expected: 'the name of a class',
      help: 'The class that makes the main thread of each test. Its `ProblemList-NAME.txt` applies too.',
    },
    MAX_MEM: {
      pattern: /^\d+[kmgt]?$/i,
      expected: 'a size, such as 768m, or 0',
      help: 'The `-Xmx` of jtreg and of the tests. 0 sets none, as HotSpot tests have it by default.',
    },
    RUN_PROBLEM_LISTS: { ...flag, help: 'With `true`, only the problem-listed tests run.' },
    RETRY_COUNT: { ...count, help: 'How often tests that failed are tried again. Excludes `REPEAT_COUNT`.' },
    REPEAT_COUNT: { ...count, help: 'How often the tests run, until one fails. Excludes `RETRY_COUNT`.' },
    MAX_OUTPUT: { ...count, help: 'How many characters of each output of a test are kept.' },
    REPORT: {
      choices: ['files', 'executed', 'all-executed', 'all', 'none'],
      help: "Which tests jtreg's report covers.",
    },
    AOT_JDK: {
      choices: ['onestep', 'twostep', 'none'],
      isLenient: true,
      help: 'Runs the tests with an AOT cache of the JDK, which is made first.',
    },
    MANUAL: { ...flag, help: 'With `true`, the manual tests run, and not the automatic ones.' },
    OPTIONS: text('Further options for jtreg itself.'),
    JAVA_OPTIONS: text('Options for the JVMs that run test classes.'),
    VM_OPTIONS: text('Options for the JVMs that run or compile test classes.'),
    KEYWORDS: text('Runs only the tests whose `@key` words fit this expression, such as `!headful`.'),
    EXTRA_PROBLEM_LISTS: text("More problem lists: absolute, from the suite's root, or from `make/`."),
    LAUNCHER_OPTIONS: text('Options for the JVM that runs jtreg.'),
  },
  GTEST: {
    REPEAT: {
      pattern: /^-?\d+$/,
      expected: 'a whole number',
      help: 'How often the tests run. -1 repeats them for ever.',
    },
    OPTIONS: text('Further options for the gtest launcher, such as `--gtest_break_on_failure`.'),
    VM_OPTIONS: text('Options for the JVM inside the launcher.'),
    JAVA_OPTIONS: text('The same as `VM_OPTIONS`.'),
  },
  MICRO: {
    FORK: { ...count, help: 'In how many JVMs each benchmark runs, one after another.' },
    ITER: { ...positive, help: 'How many iterations are measured in each JVM.' },
    TIME: { ...duration, help: 'How long a measured iteration lasts; in seconds, if it has no unit.' },
    WARMUP_ITER: { ...count, help: 'How many iterations run before the measured ones.' },
    WARMUP_TIME: { ...duration, help: 'How long a warm-up iteration lasts; in seconds, if it has no unit.' },
    RESULTS_FORMAT: {
      ...text('Also saves the scores, as `jmh-result.FORMAT` among the test results.'),
      choices: ['json', 'csv', 'scsv', 'text', 'latex'],
      pattern: /^(?:json|csv|scsv|text|latex)$/i,
      expected: 'json, csv, scsv, text or latex',
    },
    OPTIONS: text('Further options for JMH.'),
    VM_OPTIONS: text('Options for the JVMs that JMH starts.'),
    JAVA_OPTIONS: text('Options for the JVM that runs JMH, and for those that it starts.'),
    TEST_JDK: text('The home of a JDK to measure in place of the one that was built.'),
    BENCHMARKS_JAR: text('A jar of benchmarks to run in place of the one that was built.'),
  },
  TEST_OPTS: {
    JOBS: jobs,
    TIMEOUT_FACTOR: timeoutFactor,
    TIMEOUT: timeoutFactor,
    JCOV: { ...flag, help: 'With `true`, the tests run on the JCov image and record coverage.' },
    JCOV_DIFF_CHANGESET: { help: 'Also reports the coverage of what changed since this revision.' },
    VM_OPTIONS: text("`VM_OPTIONS` for jtreg, gtest and JMH. A harness's own variable replaces it."),
    JAVA_OPTIONS: text("`JAVA_OPTIONS` for jtreg, gtest and JMH. A harness's own variable replaces it."),
  },
};

export const variableHelp: Readonly<Record<ControlVariable | 'TEST', string>> = {
  TEST: 'The tests to run: groups, paths and descriptors, with blanks between.',
  JTREG: 'Settings for jtreg: `KEYWORD=value`, with `;` between.',
  GTEST: 'Settings for gtests: `KEYWORD=value`, with `;` between.',
  MICRO: 'Settings for microbenchmarks: `KEYWORD=value`, with `;` between.',
  TEST_OPTS: 'Settings for every harness: `KEYWORD=value`, with `;` between.',
};

/** The keywords that the checkout's make takes in a variable, by name. The table stands in for a missing makefile. */
export const keywordsOf = derived((checkout: Checkout, variable: string): ReadonlyMap<string, Keyword> => {
  if (!isControlVariable(variable)) return new Map();
  const makefile = makefileText(checkout, 'make/RunTests.gmk');
  const facts = new Map(Object.entries(table[variable]));
  const call = new RegExp(`ParseKeywordVariable,\\s*${variable}\\s*,(.*)`).exec(makefile)?.[1];
  const declared = [...(call ?? '').matchAll(/\b(SINGLE_|STRING_|)KEYWORDS\s*:=([^,]*)/g)].flatMap(
    ([, kind, names]) =>
      wordsOf(names)
        .filter((name) => /^\w+$/.test(name))
        .map((name) => ({ name, takesBlanks: kind === 'STRING_' })),
  );
  const fallback = [...facts].map(([name, { takesBlanks = false }]) => ({ name, takesBlanks }));
  const defaultOf = (name: string): string | undefined =>
    new RegExp(`(?:\\b${variable}_${name} \\?= |Value,\\$1,${variable}_${name},)([\\w,.]+)`).exec(
      makefile,
    )?.[1];
  // The first makefile with AOT_JDK took true or false.
  if (makefile.includes('AOT_JDK') && !makefile.includes('onestep'))
    facts.set('AOT_JDK', { ...flag, help: facts.get('AOT_JDK')?.help ?? '' });
  return new Map(
    (declared.length > 0 ? declared : fallback).map(({ name, takesBlanks }) => [
      name,
      { ...facts.get(name), name, takesBlanks, defaultValue: defaultOf(name) },
    ]),
  );
});
