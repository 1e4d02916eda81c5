// Drives `jdk-lens dap` as an editor does, against a real JVM.
import assert from 'node:assert/strict';
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, type TestContext } from 'node:test';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { jdk25 } from './real';
import { javaHome, projectRoot, writeTree } from './tree';

export interface Jdk {
  readonly home: string;
  readonly release: number;
}

/** Declares the tests once for the default JDK, and once for that of JDK25_HOME. */
export function onEachJdk(declare: (jdk: Jdk) => void) {
  for (const home of new Set([javaHome(), jdk25 ?? javaHome()])) {
    const release = Number(/JAVA_VERSION="(\d+)/.exec(fs.readFileSync(`${home}/release`, 'utf8'))![1]);
    describe(`JDK ${release}`, () => declare({ home, release }));
  }
}

export interface Program {
  readonly jdk: Jdk;
  readonly folder: string;
  readonly classes: string;
}

/** Compiles on first use. The main class is `Main`. */
export function program(jdk: Jdk, files: Record<string, string>, debugInfo = '-g') {
  let compiled: Program | undefined;
  return () => {
    if (compiled) return compiled;
    const [folder, classes] = [writeTree(files), writeTree()];
    const options = ['-J-XX:TieredStopAtLevel=1', debugInfo, '-encoding', 'UTF-8', '-d', classes];
    execFileSync(`${jdk.home}/bin/javac`, [...options, ...Object.keys(files)], {
      cwd: folder,
      stdio: 'pipe',
    });
    return (compiled = { jdk, folder, classes });
  };
}

/** A breakpoint on the line that holds the text `at`. */
export type Wanted = string | ({ at: string } & Omit<Dap.SourceBreakpoint, 'line'>);

export class Adapter extends DebugClient {
  readonly process = spawn(process.execPath, [path.join(projectRoot, 'dist/jdk-lens.js'), 'dap']);
  /** The lines of the debug console. */
  readonly console: string[] = [];
  /** This is what the adapter has shown of the program's own output, with each piece after the name of its stream. */
  readonly printed: string[] = [];
  private readonly halts: Dap.Event[] = [];
  private readonly arrivals = new EventEmitter();

  constructor(t: TestContext) {
    super('', '', 'jdk-lens');
    this.connect(this.process.stdout, this.process.stdin);
    this.on('output', ({ body }: Dap.OutputEvent) => {
      if (body.category === 'console' || body.data) this.console.push(body.output.trimEnd());
      else this.printed.push(`${body.category}: ${body.output}`);
    });
    for (const name of ['stopped', 'terminated']) {
      this.on(name, (event) => this.arrivals.emit('halt', this.halts.push(event)));
    }
    t.after(() => this.process.kill());
  }

  /** The next stop, or the end. */
  async halt() {
    while (this.halts.length === 0) await once(this.arrivals, 'halt');
    return this.halts.shift()!;
  }

  /** Cancels the request that was sent last. */
  cancelLast() {
    return this.ask('cancel', { requestId: (this as unknown as { sequence: number }).sequence - 1 });
  }

  async ask(command: string, args?: object) {
    return (await this.send(command, args)).body;
  }
}

export class Debuggee {
  /** What the program has printed. */
  output = '';
  stop!: Dap.StoppedEvent['body'];
  frames: Dap.StackFrame[] = [];
  readonly adapter: Adapter;
  readonly jvm: ChildProcess;
  readonly exitCode: Promise<number | null>;

  /** Attached, and waiting for `run`. */
  static async start(t: TestContext, program: Program, args: string[] = [], sourcePaths: string[] = []) {
    const debuggee = new Debuggee(t, program, args);
    const [, port] = await debuggee.printed(/address: (\d+)\n/);
    await debuggee.adapter.initializeRequest();
    await debuggee.adapter.ask('attach', {
      port: Number(port),
      sourcePaths: [program.folder, ...sourcePaths],
    });
    return debuggee;
  }

  private constructor(
    t: TestContext,
    readonly program: Program,
    args: string[],
  ) {
    const agent = '-agentlib:jdwp=transport=dt_socket,server=y,suspend=y,address=127.0.0.1:0';
    const options = [agent, '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', program.classes];
    this.jvm = spawn(`${program.jdk.home}/bin/java`, [...options, 'Main', ...args]);
    this.jvm.stdout!.setEncoding('utf8').on('data', (text) => (this.output += text));
    this.exitCode = once(this.jvm, 'close').then(([code]) => code);
    t.after(() => this.jvm.kill('SIGKILL'));
    this.adapter = new Adapter(t);
  }

  async printed(pattern: RegExp) {
    while (!pattern.test(this.output)) await once(this.jvm.stdout!, 'data');
    return pattern.exec(this.output)!;
  }

  async breakAt(wanted: Wanted[], file = 'Main.java'): Promise<Dap.Breakpoint[]> {
    const source = { path: path.resolve(this.program.folder, file) };
    const lines = fs.readFileSync(source.path, 'utf8').split('\n');
    const breakpoints = wanted.map((one) => {
      const { at, ...rest } = typeof one === 'string' ? { at: one } : one;
      const line = lines.findIndex((text) => text.includes(at)) + 1;
      assert.ok(line > 0, `${file} does not hold ${at}`);
      return { line, ...rest };
    });
    return (await this.adapter.ask('setBreakpoints', { source, breakpoints })).breakpoints;
  }

  /** Sends a request that moves the JVM, and gives the text of the line that it stops on, or `end`. */
  async go(command: string, args: object = {}) {
    await this.adapter.ask(command, { threadId: this.stop?.threadId, ...args });
    const halt = await this.adapter.halt();
    if (halt.event === 'terminated') return 'end';
    this.stop = halt.body;
    this.frames = (await this.adapter.ask('stackTrace', { threadId: this.stop.threadId })).stackFrames;
    const [{ source, line, name }] = this.frames;
    return source ? fs.readFileSync(source.path!, 'utf8').split('\n')[line - 1].trim() : name;
  }

  async run(...breakpoints: Wanted[]) {
    if (breakpoints.length > 0) await this.breakAt(breakpoints);
    return this.go('configurationDone');
  }

  /** What `see` gives at each stop, from the start to the end. */
  async everyStop(breakpoints: Wanted[], see = (line: string): unknown => line) {
    const seen = [];
    for (let line = await this.run(...breakpoints); line !== 'end'; line = await this.go('continue')) {
      seen.push(await see(line));
    }
    return seen;
  }

  evaluate(expression: string, frame = 0, context = 'repl'): Promise<Dap.EvaluateResponse['body']> {
    return this.adapter.ask('evaluate', { expression, frameId: this.frames[frame].id, context });
  }

  /** The value, or `error: …`. */
  shown(expression: string, frame = 0, context = 'repl') {
    return this.evaluate(expression, frame, context).then(
      ({ result }) => result,
      (error) => `error: ${error.message}`,
    );
  }

  async scopes(frame = 0): Promise<Dap.Scope[]> {
    return (await this.adapter.ask('scopes', { frameId: this.frames[frame].id })).scopes;
  }

  /** The rows below a scope or a variable, as `name = value`. Object ids are left out. */
  async rows({ variablesReference }: { variablesReference: number }, page: object = {}) {
    const { variables } = await this.adapter.ask('variables', { variablesReference, ...page });
    return (variables as Dap.Variable[]).map(({ name, value }) => `${name} = ${value.replace(/@\d+/g, '')}`);
  }
}

/** The debugger has `say` print each expression before the program prints the same ones, and the two must agree. */
export async function assertSaysAsProgram(debuggee: Debuggee, expressions: readonly string[]) {
  await debuggee.run('say("start")');
  for (const expression of expressions)
    assert.equal(await debuggee.shown(`say("" + (${expression}))`), 'void', expression);
  await debuggee.go('continue');
  await debuggee.exitCode;
  const [ours, theirs] = debuggee.output
    .split('= start\n')
    .map((half) => half.match(/^= .*/gm)!.map((value, at) => `${expressions[at]} ${value}`));
  assert.equal(theirs.length, expressions.length);
  assert.deepEqual(ours, theirs);
}
