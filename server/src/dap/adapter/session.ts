import {
  BreakpointEvent,
  DebugSession,
  Event,
  InitializedEvent,
  InvalidatedEvent,
  OutputEvent,
  Response,
  TerminatedEvent,
} from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { messageOf, UserError } from '../../core/errors';
import { inlineValuesRequest, jvmDied, redefineRequest } from '../../protocol/debugging';
import type { BreakpointStatus } from '../control/triggers';
import { absentOn } from '../jdwp/errors';
import type { StepDepth } from '../jdwp/events';
import { attach, type AttachArguments, type Attachment } from './attach';
import { capabilities } from './capabilities';
import { Inspector } from './inspector';
import { RequestQueue } from './requests';

/** These may take long, and leave nothing half done when they are cancelled. */
const cancellable = [
  'evaluate',
  'variables',
  'setVariable',
  'completions',
  'scopes',
  'stackTrace',
  'exceptionInfo',
  inlineValuesRequest,
];
/**
 * The JVM runs on only after these are answered. If a native debugger reported a stop in that JVM first, VS Code would
 * show the wrong one of its threads.
 */
const resuming = ['continue', 'next', 'stepIn', 'stepOut', 'restartFrame'];
const moving = [...resuming, 'pause'];

/** The Java debug adapter: the Debug Adapter Protocol on one side, one JVM on the other. */
export class JavaDebugSession extends DebugSession {
  private attached: (Attachment & { readonly inspector: Inspector }) | undefined;
  private editor: Partial<Dap.InitializeRequestArguments> = {};
  private readonly queue = new RequestQueue();

  private readonly handlers: Record<string, (args: never) => unknown> = {
    initialize: (args: Dap.InitializeRequestArguments) => this.initialize(args),
    launch: () =>
      Promise.reject(new UserError('This debugger only attaches. Use "request": "attach" with a "port".')),
    attach: (args: AttachArguments) => this.attach(args),
    configurationDone: () => this.jvm.start(),
    setBreakpoints: (args: Dap.SetBreakpointsArguments) => this.setBreakpoints(args),
    setExceptionBreakpoints: ({ filters = [], filterOptions = [] }: Dap.SetExceptionBreakpointsArguments) =>
      this.jvm.execution.exceptions.set([...filters.map((filterId) => ({ filterId })), ...filterOptions]),
    setFunctionBreakpoints: async ({ breakpoints = [] }: Dap.SetFunctionBreakpointsArguments) => ({
      breakpoints: await this.jvm.execution.methodBreakpoints.set(breakpoints),
    }),
    dataBreakpointInfo: (args: Dap.DataBreakpointInfoArguments) =>
      this.jvm.inspector.dataBreakpointInfo(args),
    setDataBreakpoints: async ({ breakpoints = [] }: Dap.SetDataBreakpointsArguments) => ({
      breakpoints: await this.jvm.execution.watchpoints.set(breakpoints),
    }),
    continue: () => this.prepareResume(),
    next: (args: Dap.NextArguments) => this.step(args.threadId, 'over'),
    stepIn: (args: Dap.StepInArguments) => this.step(args.threadId, 'in', args.targetId),
    stepInTargets: (args: Dap.StepInTargetsArguments) => this.jvm.inspector.stepInTargets(args),
    restartFrame: (args: Dap.RestartFrameArguments) => this.restart(args),
    stepOut: (args: Dap.StepOutArguments) => this.step(args.threadId, 'out'),
    pause: ({ threadId }: Dap.PauseArguments) =>
      this.jvm.execution.pause(this.jvm.execution.jvm.threadNumbered(threadId)),
    threads: () => this.attached?.inspector.threads() ?? { threads: [] },
    stackTrace: (args: Dap.StackTraceArguments) => this.jvm.inspector.stackTrace(args),
    scopes: (args: Dap.ScopesArguments) => this.jvm.inspector.scopes(args),
    variables: (args: Dap.VariablesArguments) => this.jvm.inspector.variables(args),
    setVariable: (args: Dap.SetVariableArguments) => this.jvm.inspector.setVariable(args),
    evaluate: (args: Dap.EvaluateArguments) => this.evaluate(args),
    completions: (args: Dap.CompletionsArguments) =>
      this.jvm.inspector.completions(args, this.editor.columnsStartAt1 === false ? 0 : 1),
    [inlineValuesRequest]: (args: Dap.ScopesArguments) => this.jvm.inspector.inlineValues(args),
    exceptionInfo: () => this.jvm.inspector.exceptionInfo(),
    source: () => Promise.reject(new UserError('No source file was found for this frame.')),
  };

  /** `onFinished` is called when the editor has disconnected or gone. */
  constructor(private readonly onFinished: () => void) {
    super();
  }

  override shutdown(): void {
    void Promise.resolve(this.attached?.detach(false)).then(this.onFinished);
  }

  /** To leave, to cancel and to compile do not wait for the other requests. */
  protected override dispatchRequest(request: Dap.Request): void {
    const { command, seq } = request;
    const args = (request.arguments ?? {}) as never;
    const answer = (outcome: PromiseSettledResult<unknown>): void => this.answer(request, outcome);
    if (command === 'disconnect') return void this.disconnect(request);
    if (command === redefineRequest)
      return void Promise.allSettled([this.redefine(args)]).then(([outcome]) => answer(outcome));
    if (command === 'cancel') {
      this.queue.cancel((args as Dap.CancelArguments).requestId);
      return this.sendResponse(new Response(request));
    }
    if (moving.includes(command)) this.queue.makeWay();
    const handler = Object.hasOwn(this.handlers, command) ? this.handlers[command] : undefined;
    const work = (): unknown =>
      handler ? handler(args) : Promise.reject(new UserError(`This debugger does not support '${command}'.`));
    this.queue.add(cancellable.includes(command) ? seq : undefined, work, answer);
  }

  private answer(request: Dap.Request, outcome: PromiseSettledResult<unknown>): void {
    const response: Dap.Response = new Response(
      request,
      outcome.status === 'rejected' ? messageOf(outcome.reason) : undefined,
    );
    if (outcome.status === 'fulfilled') response.body = outcome.value;
    this.sendResponse(response);
    if (outcome.status === 'fulfilled' && resuming.includes(request.command)) this.jvm.execution.resume();
  }

  private get jvm(): Attachment & { readonly inspector: Inspector } {
    if (!this.attached) throw new UserError('No JVM is attached.');
    return this.attached;
  }

  private get firstLine(): number {
    return this.editor.linesStartAt1 === false ? 0 : 1;
  }

  private initialize(args: Dap.InitializeRequestArguments): Dap.Capabilities {
    if ((args.pathFormat ?? 'path') !== 'path') throw new UserError('This debugger takes paths, not URIs.');
    this.editor = args;
    return capabilities;
  }

  private async attach(args: AttachArguments): Promise<void> {
    if (this.attached) throw new UserError('A JVM is attached already. Start one adapter for each JVM.');
    const attachment = await attach(args, {
      onStop: ({ reason, thread, description, breakpointIds: hitBreakpointIds }) =>
        this.sendInTurn(
          new Event('stopped', {
            reason,
            description,
            threadId: thread.number,
            allThreadsStopped: true,
            hitBreakpointIds,
          }),
        ),
      onBreakpointChange: (status) => this.sendInTurn(new BreakpointEvent('changed', this.forEditor(status))),
      onOutput: (line) => this.sendEvent(new OutputEvent(`${line}\n`, 'console')),
      onPrinted: (stream, text) => this.sendEvent(new OutputEvent(text, stream)),
      onEnd: (trouble) => {
        if (trouble) this.sendEvent(new OutputEvent(`${trouble}\n`, 'stderr', jvmDied));
        this.sendInTurn(new TerminatedEvent());
      },
    });
    this.attached = { ...attachment, inspector: new Inspector(attachment.execution, this.firstLine) };
    this.sendEvent(new Event('process', { name: attachment.name, startMethod: 'attach' }));
    this.sendEvent(new InitializedEvent());
  }

  /** An editor must not hear of a stop before the answer to its `continue`, nor of a breakpoint before its id. */
  private sendInTurn(event: Dap.Event): void {
    this.queue.after(() => this.sendEvent(event));
  }

  private async disconnect(request: Dap.Request): Promise<void> {
    const args = request.arguments as Dap.DisconnectArguments | undefined;
    await this.attached?.detach(args?.terminateDebuggee === true);
    this.sendResponse(new Response(request));
    this.onFinished();
  }

  private async setBreakpoints(
    args: Dap.SetBreakpointsArguments,
  ): Promise<Dap.SetBreakpointsResponse['body']> {
    const given = args.breakpoints ?? args.lines?.map((line) => ({ line })) ?? [];
    const wanted = given.map((breakpoint) => ({ ...breakpoint, line: breakpoint.line + 1 - this.firstLine }));
    const statuses = await this.jvm.execution.breakpoints.set(args.source.path ?? '', wanted);
    return { breakpoints: statuses.map((status) => this.forEditor(status)) };
  }

  private forEditor(status: BreakpointStatus): Dap.Breakpoint {
    return status.line === undefined ? status : { ...status, line: status.line - 1 + this.firstLine };
  }

  private async step(threadId: number, depth: StepDepth, callIndex?: number): Promise<void> {
    await this.jvm.execution.prepareStep(this.jvm.inspector.thread(threadId), depth, callIndex);
    await this.prepareResume();
  }

  private async restart({ frameId }: Dap.RestartFrameArguments): Promise<void> {
    await this.jvm.execution.prepareRestart(this.jvm.inspector.frame(frameId));
    await this.prepareResume();
  }

  private async redefine({ path }: { path?: unknown }): Promise<{ classes: string[] }> {
    if (typeof path !== 'string')
      throw new UserError(`${redefineRequest} needs "path": the file that was saved.`);
    await this.jvm.inspector.rememberStack().catch(absentOn('threadNotSuspended'));
    const types = await this.jvm.execution.hotSwap.swap(path);
    if (types.length > 0 && this.jvm.execution.stop && this.editor.supportsInvalidatedEvent)
      this.sendInTurn(new InvalidatedEvent(['stacks']));
    return { classes: types.map(({ name }) => name) };
  }

  private async prepareResume(): Promise<Dap.ContinueResponse['body']> {
    this.jvm.inspector.forget();
    await this.jvm.execution.prepareResume();
    return { allThreadsContinued: true };
  }

  private async evaluate(args: Dap.EvaluateArguments): Promise<Dap.EvaluateResponse['body']> {
    const result = await this.jvm.inspector.evaluate(args);
    const mayHaveChangedValues = args.context === 'repl' && this.editor.supportsInvalidatedEvent;
    if (mayHaveChangedValues) this.sendInTurn(new InvalidatedEvent(['variables']));
    return result;
  }
}
