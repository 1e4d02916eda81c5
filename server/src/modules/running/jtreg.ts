import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../core/errors';
import { quoteForJtreg } from '../../jtreg/argument-file';
import { resultStem } from '../../jtreg/results/jtr';
import { runProcess } from '../../run/execute/process';
import type { JtregOptions } from './options';
import { outcomeOf, type Outcome } from './outcome';
import { limitOptions, type Restriction } from './reach';
import type { Selection } from './selection';
import type { Tools } from './tools';

export interface Setup {
  readonly tools: Tools;
  readonly options: JtregOptions;
  /** A folder that goes when the verifier ends. */
  readonly scratch: string;
  readonly signal: AbortSignal;
  /** A work folder belongs to one suite. */
  readonly hasSeveralSuites: boolean;
}

interface Ending {
  /** Whether jtreg itself failed, as opposed to a test. */
  readonly isFault: boolean;
  /** The end of what it printed besides results. */
  readonly output: string;
}

/** jtreg's exit codes for: all passed, some failed, some had errors. */
const orderlyExits = [0, 2, 3];
const keptLines = 200;
const shownLines = 15;

/** Launches jtreg. All launches for a suite share a work folder, so that each class is compiled once. */
export class Jtreg {
  constructor(private readonly setup: Setup) {}

  get isInterrupted(): boolean {
    return this.setup.signal.aborted;
  }

  /** The names of the selected tests that jtreg would run here. Undefined if it was interrupted. */
  async list(selection: Selection): Promise<Set<string> | undefined> {
    const listed = new Set<string>();
    const args = ['-listtests', ...this.setup.options.forListing];
    const { isFault, output } = await this.launch(selection, args, selection.words, {}, (line) => {
      if (selection.tests.has(line)) listed.add(line);
      return listed.has(line);
    });
    if (this.isInterrupted) return undefined;
    if (!isFault) return listed;
    // After a bad option, jtreg buries its error under pages of help.
    const badCall = /^Usage:/m.test(output) ? /^Error: .*/m.exec(output)?.[0] : undefined;
    const lastWords = badCall ?? output.split('\n').slice(-shownLines).join('\n');
    throw new UserError(`jtreg cannot list the tests of ${selection.root}:\n${lastWords}`);
  }

  /** Reports each of `names` once, as soon as it ends. After an interruption it reports no more. */
  async run(
    selection: Selection,
    names: readonly string[],
    restriction: Restriction | undefined,
    onOutcome: (name: string, outcome: Outcome) => void,
  ): Promise<void> {
    const { options, scratch } = this.setup;
    const pending = new Set(names);
    const args = [
      // A limit that is set through the environment would also reach the agent that compiles.
      options.othervm || restriction?.reach === 'script' ? '-othervm' : '-agentvm',
      '-verbose:summary',
      ...(restriction ? limitOptions(restriction, scratch) : []),
    ];
    const words = names.map((name) => path.join(selection.root, name) + (selection.queries.get(name) ?? ''));
    // The listing has judged `@requires vm.flagless`. The limit itself is no flag in that sense.
    const env = { TEST_VM_FLAGLESS: 'true' };
    const { isFault, output } = await this.launch(selection, args, words, restriction ? env : {}, (line) => {
      const name = /^(?:Passed|FAILED|Error): +(.*)/.exec(line)?.[1];
      if (name === undefined || this.isInterrupted || !pending.delete(name)) return false;
      onOutcome(name, outcomeOf(path.join(this.workFolderOf(selection), `${resultStem(name)}.jtr`)));
      return true;
    });
    const summary = isFault
      ? `jtreg stopped before it ran the test: ${output.match(/^Error: .*/m)?.[0] ?? output.split('\n').at(-1)}`
      : 'jtreg leaves it out once the modules are limited, as it would on an image with only those.';
    for (const name of this.isInterrupted ? [] : pending) {
      onOutcome(name, { status: 'absent', summary, text: isFault ? output : '' });
    }
  }

  private workFolderOf({ root }: Selection): string {
    const { options, scratch, hasSeveralSuites } = this.setup;
    const folder = options.workFolder ?? path.join(scratch, 'work');
    return hasSeveralSuites ? path.join(folder, root.replace(/\W+/g, '_')) : folder;
  }

  /** `claim` gets each line of output, and says whether it understood it. */
  private async launch(
    selection: Selection,
    args: readonly string[],
    tests: readonly string[],
    env: Readonly<Record<string, string>>,
    claim: (line: string) => boolean,
  ): Promise<Ending> {
    const { tools, options, scratch, signal } = this.setup;
    // Thousands of names would not fit on a command line.
    const testList = path.join(scratch, 'tests');
    fs.writeFileSync(testList, tests.map((word) => `${quoteForJtreg(word)}\n`).join(''));
    const nativeFolder = options.hasNativePath ? undefined : tools.nativeFolderOf(selection.root);
    const command = [
      // jtreg mostly waits, and is started often.
      ...[tools.harnessJava, '-XX:TieredStopAtLevel=1', '-Dfile.encoding=UTF-8', '-Dstdout.encoding=UTF-8'],
      ...[...options.forHarnessJvm, '-jar', tools.jtregJar],
      ...[`-jdk:${tools.jdk}`, `-workDir:${this.workFolderOf(selection)}`],
      ...(nativeFolder ? [`-nativepath:${nativeFolder}`] : []),
      ...[...options.common, ...args, `@${testList}`],
    ];
    const lines: string[] = [];
    const onOutput = (text: string): void => {
      for (const line of text.split('\n')) {
        if (line.trim() !== '' && !claim(line) && lines.push(line) > keptLines) lines.shift();
      }
    };
    // With no locale at all, Java cannot open a path that has an accent.
    const hasLocale = ['LC_ALL', 'LC_CTYPE', 'LANG'].some((name) => process.env[name]);
    const locale = hasLocale || /^[ -~]*$/.test(tests.join()) ? undefined : { LC_CTYPE: 'C.UTF-8' };
    const here = { root: process.cwd(), launcher: [] };
    const { code } = await runProcess(here, command, {
      onOutput,
      signal,
      environment: { ...env, ...locale },
    });
    const output = lines.join('\n');
    // The launcher also exits with 1, if it cannot start the JVM.
    const isOrderly = code === 1 ? /no tests|Tests found/i.test(output) : orderlyExits.includes(code ?? -1);
    return { isFault: !isOrderly, output };
  }
}
