import path from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { UserError } from '../../core/errors';
import type { InlineValue } from '../../protocol/debugging';
import type { Execution } from '../control/execution';
import { roleOf } from '../control/roles';
import { callsAhead } from '../control/step';
import { proposalsFor } from '../expression/completion';
import { Evaluator } from '../expression/evaluator';
import { parseExpression } from '../expression/parse';
import { absentOn } from '../jdwp/errors';
import type { Value } from '../jdwp/values';
import { describe } from '../model/describe';
import type { Frame } from '../model/frame';
import { lockAwaitedBy } from '../model/locks';
import { parametersOf, shortNameOf } from '../model/signatures';
import type { Thread } from '../model/thread';
import { exceptionInfoOf } from './exception-info';
import { Handles } from './handles';
import { Variables } from './variables';

/** A test may have a million virtual threads. */
const maxThreads = 1000;
const maxRemembered = 200;

/** Answers an editor's questions about the JVM. */
export class Inspector {
  private readonly frames = new Handles<Frame>();
  private readonly tree: Variables;
  /** The JVM tells neither the name nor the line of a frame whose method has been replaced. These are by depth. */
  private readonly beforeSwap = new Map<number, Pick<Dap.StackFrame, 'name' | 'source' | 'line'>>();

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
    this.beforeSwap.clear();
  }

  /** To be called before classes are redefined. */
  async rememberStack(): Promise<void> {
    for (const frame of (await this.execution.stop?.thread.frames())?.slice(0, maxRemembered) ?? []) {
      const { name, source, line } = await this.present(frame);
      if (!this.beforeSwap.has(frame.depth))
        this.beforeSwap.set(frame.depth, { name: `${name} (old code)`, source, line });
    }
  }

  thread(number: number): Thread {
    const thread = this.execution.jvm.threadNumbered(number);
    if (!thread) throw new UserError('The thread has ended.');
    return thread;
  }

  frame(frameId: number): Frame {
    return this.frames.get(frameId);
  }

  async threads(): Promise<Dap.ThreadsResponse['body']> {
    const live = await this.execution.jvm.liveThreads();
    const shown = live.filter((thread, at) => at < maxThreads || thread === this.execution.stop?.thread);
    const names = await Promise.all(
      shown.map((thread) => this.labelOf(thread).catch(absentOn('invalidThread', 'collected'))),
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
    const frame = this.frames.get(frameId);
    const { stop } = this.execution;
    const extras = new Map<string, Value>();
    if (frame.thread === stop?.thread && frame.depth === (await frame.thread.frames()).length) {
      if (stop.exception) extras.set('exception (thrown)', stop.exception.object);
      if (stop.returned) extras.set(`${stop.returned.method}() returned`, stop.returned.value);
    }
    return { scopes: await this.tree.scopesOf(frame, extras) };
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
    const evaluator = new Evaluator(container.frame, this.execution.sources, 'run');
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
    const frame = await this.frameOrTop(frameId);
    const evaluator = new Evaluator(frame, this.execution.sources, context === 'hover' ? 'read' : 'run');
    const parsed = await parseExpression(expression);
    const value = await evaluator.value(parsed);
    const path = /^[\w$.]+$/.test(parsed.text) ? parsed.text : `(${parsed.text})`;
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

  exceptionInfo(): Promise<Dap.ExceptionInfoResponse['body']> {
    return exceptionInfoOf(this.execution.stop);
  }

  /** `firstColumn` is the number that the editor gives to the first column of a line. */
  async completions(
    { text, line, column, frameId }: Dap.CompletionsArguments,
    firstColumn: number,
  ): Promise<Dap.CompletionsResponse['body']> {
    if (!this.execution.stop) return { targets: [] };
    const lines = text.split('\n').slice(0, (line ?? this.firstLine) - this.firstLine + 1);
    const typed = [...lines.slice(0, -1), lines.at(-1)?.slice(0, column - firstColumn)].join('\n');
    const { length, proposals } = await proposalsFor(
      new Evaluator(await this.frameOrTop(frameId), this.execution.sources, 'read'),
      typed,
    );
    return { targets: proposals.map((each) => ({ ...each, start: column - length, length })) };
  }

  /** A target's id is the place of its call in the method. */
  async stepInTargets({ frameId }: Dap.StepInTargetsArguments): Promise<Dap.StepInTargetsResponse['body']> {
    const frame = this.frames.get(frameId);
    const calls = frame.depth === (await frame.thread.frames()).length ? await callsAhead(frame) : [];
    const targets = calls.map(({ index, owner, name, descriptor }) => {
      const type = shortNameOf(owner.startsWith('[') ? owner : `L${owner};`);
      return {
        id: index,
        label: `${name === '<init>' ? `new ${type}` : `${type}.${name}`}(${parametersOf(descriptor).map(shortNameOf).join(', ')})`,
      };
    });
    return { targets };
  }

  async dataBreakpointInfo({
    variablesReference,
    name,
  }: Dap.DataBreakpointInfoArguments): Promise<Dap.DataBreakpointInfoResponse['body']> {
    const watched = variablesReference
      ? await this.tree.container(variablesReference).fieldOf?.(name)
      : undefined;
    if (!watched)
      return {
        dataId: null,
        description: 'The JVM watches only fields, and not locals or the elements of arrays.',
      };
    const { field, object } = watched;
    const description = `${shortNameOf(field.owner.signature)}${object ? `@${object.id}` : ''}.${field.name}`;
    return {
      dataId: this.execution.watchpoints.offer(watched),
      description,
      accessTypes: ['write', 'read', 'readWrite'],
      canPersist: false,
    };
  }

  /** Each local is shown once, on the last line up to the frame's that names it. */
  async inlineValues({ frameId }: Dap.ScopesArguments): Promise<{ values: InlineValue[] }> {
    const frame = this.frames.get(frameId);
    const lines = await new Evaluator(frame, this.execution.sources, 'read').withModel(
      ({ source, facts: { document, line = 1, locals } }) =>
        [...locals.keys()].map((name) => {
          const mention = source?.lastMentionOf(name, document.lines.spanOf(line - 1).end);
          return [name, mention && document.lines.positionAt(mention.start).line] as const;
        }),
    );
    const places = await frame.locals();
    const values = lines.map(async ([name, line]) => {
      const value = line === undefined ? undefined : await places.get(name)?.get();
      return value && line !== undefined
        ? { line, text: `${name} = ${await describe(this.execution.jvm.heap, value, 'brief')}` }
        : [];
    });
    return { values: (await Promise.all(values)).flat() };
  }

  private async frameOrTop(frameId: number | undefined): Promise<Frame> {
    const stopped = this.requireStop();
    const frame = frameId === undefined ? (await stopped.frames())[0] : this.frames.get(frameId);
    if (!frame) throw new UserError('The thread has no frame to evaluate in.');
    return frame;
  }

  private async labelOf(thread: Thread): Promise<string> {
    const [name, awaited] = await Promise.all([
      thread.name(),
      this.execution.stop && lockAwaitedBy(thread).catch(absentOn('threadNotSuspended')),
    ]);
    if (!awaited) return name;
    const type = await this.execution.jvm.heap.typeOf(awaited.lock);
    const lock =
      type.name === 'java.lang.Class'
        ? await describe(this.execution.jvm.heap, awaited.lock)
        : `${shortNameOf(type.signature)}@${awaited.lock.id}`;
    return `${name} (waits for ${lock}${awaited.owner ? `, held by ${await awaited.owner.name()}` : ''})`;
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
    const earlier =
      frame.thread === this.execution.stop?.thread ? this.beforeSwap.get(frame.depth) : undefined;
    if (!method)
      return { id, name: `${shortNameOf(type.signature)}.<old code>`, line: 0, ...earlier, column: 1 };
    const file = line === undefined ? undefined : await this.execution.sources.fileOf(type);
    const name = `${shortNameOf(type.signature)}.${method.name}${frame.isNative ? ' (native)' : ''}`;
    const presentationHint = file !== undefined && (role === 'test' || role === 'jdk') ? 'normal' : 'subtle';
    if (file === undefined || line === undefined) return { id, name, line: 0, column: 0, presentationHint };
    const source = { name: path.basename(file), path: file };
    return { id, name, source, line: line - 1 + this.firstLine, column: 1, presentationHint };
  }
}
