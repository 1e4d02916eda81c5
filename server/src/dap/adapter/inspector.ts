import path from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { UserError } from '../../core/errors';
import type { Execution } from '../control/execution';
import { roleOf } from '../control/roles';
import { Evaluator } from '../expression/evaluate';
import { parseExpression } from '../expression/parse';
import { absentOn } from '../jdwp/errors';
import type { Frame } from '../model/frame';
import { shortNameOf } from '../model/signatures';
import type { Thread } from '../model/thread';
import { Handles } from './handles';
import { Variables } from './variables';

/** A test may have a million virtual threads. */
const maxThreads = 1000;

/** Answers an editor's questions about the JVM. */
export class Inspector {
  private readonly frames = new Handles<Frame>();
  private readonly tree: Variables;

  /** `firstLine` is the number that the editor gives to the first line of a file. */
  constructor(
    private readonly execution: Execution,
    private readonly firstLine: number,
  ) {
    this.tree = new Variables(execution.jvm.heap);
  }

  /** To be called when the JVM runs again. */
  forget(): void {
    this.frames.clear();
    this.tree.forget();
  }

  thread(number: number): Thread {
    const thread = this.execution.jvm.threadNumbered(number);
    if (!thread) throw new UserError('The thread has ended.');
    return thread;
  }

  async threads(): Promise<Dap.ThreadsResponse['body']> {
    const live = await this.execution.jvm.liveThreads();
    const shown = live.filter((thread, at) => at < maxThreads || thread === this.execution.stop?.thread);
    const names = await Promise.all(
      shown.map((thread) => thread.name().catch(absentOn('invalidThread', 'collected'))),
    );
    return {
      threads: shown.flatMap(({ number }, at) =>
        names[at] === undefined ? [] : { id: number, name: names[at] },
      ),
    };
  }

  async stackTrace({
    threadId,
    startFrame = 0,
    levels,
  }: Dap.StackTraceArguments): Promise<Dap.StackTraceResponse['body']> {
    this.requireStop();
    const frames = await this.thread(threadId).frames();
    const page = frames.slice(startFrame, levels ? startFrame + levels : undefined);
    return {
      stackFrames: await Promise.all(page.map((frame) => this.present(frame))),
      totalFrames: frames.length,
    };
  }

  async scopes({ frameId }: Dap.ScopesArguments): Promise<Dap.ScopesResponse['body']> {
    return { scopes: await this.tree.scopesOf(this.frames.get(frameId)) };
  }

  async variables(args: Dap.VariablesArguments): Promise<Dap.VariablesResponse['body']> {
    return { variables: await this.tree.container(args.variablesReference).children(args) };
  }

  async setVariable({
    variablesReference,
    name,
    value,
  }: Dap.SetVariableArguments): Promise<Dap.SetVariableResponse['body']> {
    const container = this.tree.container(variablesReference);
    const place = await container.placeOf?.(name);
    if (!place)
      throw new UserError(
        `${name} is not a variable. To change a collection, call its methods in the console.`,
      );
    const evaluator = new Evaluator(this.execution.scopeOf(container.frame));
    return this.tree.present(
      container.frame,
      name,
      await evaluator.assign(place, await parseExpression(value)),
    );
  }

  async evaluate({
    expression,
    frameId,
    context,
  }: Dap.EvaluateArguments): Promise<Dap.EvaluateResponse['body']> {
    const stopped = this.requireStop();
    const frame = frameId === undefined ? (await stopped.frames())[0] : this.frames.get(frameId);
    if (!frame) throw new UserError('The thread has no frame to evaluate in.');
    const parsed = await parseExpression(expression);
    const value = await new Evaluator(this.execution.scopeOf(frame)).value(parsed);
    const path = ['name', 'field', 'index', 'call', 'this'].includes(parsed.kind)
      ? expression
      : `(${expression})`;
    const shown = await this.tree.present(
      frame,
      '',
      value,
      path,
      context === 'clipboard' ? 'full' : 'normal',
    );
    const { type, variablesReference, indexedVariables, namedVariables } = shown;
    return { result: shown.value, type, variablesReference, indexedVariables, namedVariables };
  }

  async exceptionInfo(): Promise<Dap.ExceptionInfoResponse['body']> {
    const { heap } = this.execution.jvm;
    const exception = this.execution.stop?.exception;
    if (!exception) throw new UserError('The JVM has not stopped at an exception.');
    const message = await heap.readObject(exception.object, 'detailMessage');
    return {
      exceptionId: (await heap.typeOf(exception.object)).name,
      description: message && (await heap.textOf(message, 10_000)).text,
      breakMode: exception.uncaught ? 'unhandled' : 'always',
    };
  }

  private requireStop(): Thread {
    if (!this.execution.stop) throw new UserError('The JVM is running. Pause it first.');
    return this.execution.stop.thread;
  }

  private async present(frame: Frame): Promise<Dap.StackFrame> {
    const id = this.frames.create(frame);
    const [type, method, line, role] = await Promise.all([
      frame.type(),
      frame.method(),
      frame.line(),
      roleOf(frame),
    ]);
    const file = line === undefined ? undefined : await this.execution.sources.fileOf(type);
    const name = `${shortNameOf(type.signature)}.${method?.name ?? '<obsolete>'}${frame.isNative ? ' (native)' : ''}`;
    const presentationHint = file !== undefined && (role === 'test' || role === 'jdk') ? 'normal' : 'subtle';
    if (file === undefined || line === undefined) return { id, name, line: 0, column: 0, presentationHint };
    const source = { name: path.basename(file), path: file };
    return { id, name, source, line: line - 1 + this.firstLine, column: 1, presentationHint };
  }
}
