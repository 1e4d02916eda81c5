import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';
import { resultStem } from '../../jtreg/results/jtr';
import { UserError } from '../../text/errors';
import type { JtregOptions } from './options';
import { type Outcome, outcomeOf } from './outcome';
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

/** jtreg's exit codes for: all passed, no tests, some failed, some had errors. */
const orderlyExits = [0, 1, 2, 3];
const keptLines = 200;
const graceMilliseconds = 3000;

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
    if (isFault) throw new UserError(`jtreg cannot list the tests of ${selection.root}:\n${output}`);
    return listed;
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

  /** `claim` gets each line of the standard output, and says whether it understood it. */
  private async launch(
    selection: Selection,
    args: readonly string[],
    tests: readonly string[],
    env: NodeJS.ProcessEnv,
    claim: (line: string) => boolean,
  ): Promise<Ending> {
    const { tools, options, scratch, signal } = this.setup;
    if (signal.aborted) return { isFault: false, output: '' };
    // Thousands of names would not fit on a command line.
    const testList = path.join(scratch, 'tests');
    fs.writeFileSync(testList, tests.map((word) => `"${word.replace(/["\\]/g, '\\$&')}"\n`).join(''));
    const nativeFolder = options.hasNativePath ? undefined : tools.nativeFolderOf(selection.root);
    const child = spawn(
      tools.harnessJava,
      [
        // jtreg mostly waits, and is started often.
        ...['-XX:TieredStopAtLevel=1', '-XX:+IgnoreUnrecognizedVMOptions', '-Dfile.encoding=UTF-8'],
        ...['-Dstdout.encoding=UTF-8', ...options.forHarnessJvm, '-jar', tools.jtregJar],
        ...[`-jdk:${tools.jdk}`, `-workDir:${this.workFolderOf(selection)}`],
        ...(nativeFolder ? [`-nativepath:${nativeFolder}`] : []),
        ...[...options.common, ...args, `@${testList}`],
      ],
      {
        env: { ...env, ...process.env },
        stdio: ['ignore', 'pipe', 'pipe'],
        detached: process.platform !== 'win32',
      },
    );
    const lines: string[] = [];
    const keep = (line: string): void => {
      if (line.trim() !== '' && lines.push(line) > keptLines) lines.shift();
    };
    readline.createInterface(child.stdout).on('line', (line) => claim(line) || keep(line));
    readline.createInterface(child.stderr).on('line', keep);

    let timer: NodeJS.Timeout | undefined;
    const interrupt = (): void => {
      signalTree(child.pid, 'SIGTERM');
      timer = setTimeout(() => signalTree(child.pid, 'SIGKILL'), graceMilliseconds);
    };
    signal.addEventListener('abort', interrupt);
    // What a test leaves running would keep the pipes open.
    child.on('exit', () => signalTree(child.pid, 'SIGKILL'));
    try {
      const code = await new Promise<number | null>((resolve, reject) => {
        child.on('close', resolve);
        child.on('error', ({ message }) => reject(new UserError(`Cannot start jtreg: ${message}`)));
      });
      const output = lines.join('\n');
      // The launcher also exits with 1, if it cannot start the JVM.
      const isFault =
        !orderlyExits.includes(code ?? -1) || (code === 1 && !/no tests|Tests found/i.test(output));
      return { isFault, output };
    } finally {
      signal.removeEventListener('abort', interrupt);
      clearTimeout(timer);
    }
  }
}

function signalTree(pid: number | undefined, signal: NodeJS.Signals): void {
  if (pid === undefined) return;
  try {
    process.kill(-pid, signal);
  } catch {
    // It has ended already.
  }
}
