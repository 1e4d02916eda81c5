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
import type { BreakpointStatus } from '../control/breakpoints';
import { exceptionFilters } from '../control/exceptions';
import type { StepDepth } from '../jdwp/events';
import { attach, type AttachArguments, type Attachment } from './attach';
import { Inspector } from './inspector';

const capabilities: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsEvaluateForHovers: true,
  supportsClipboardContext: true,
  supportsSetVariable: true,
  supportsDelayedStackTraceLoading: true,
  supportsExceptionInfoRequest: true,
  supportsExceptionFilterOptions: true,
  supportTerminateDebuggee: true,
  exceptionBreakpointFilters: Object.entries(exceptionFilters).map(([filter, texts]) => ({
    filter,
    ...texts,
    supportsCondition: true,
    conditionDescription: 'Exception classes, such as IOException, java.lang.Error',
  })),
};

/** The Java debug adapter: the Debug Adapter Protocol on one side, one JVM on the other. */
export class JavaDebugSession extends DebugSession {
  private attached: (Attachment & { readonly inspector: Inspector }) | undefined;
  private editor: Partial<Dap.InitializeRequestArguments> = {};
  private turn: Promise<void> = Promise.resolve();

  private readonly handlers: Record<string, (args: never) => unknown> = {
    initialize: (args: Dap.InitializeRequestArguments) => this.initialize(args),
    launch: () =>
      Promise.reject(new UserError('This debugger only attaches. Use "request": "attach" with a "port".')),
    attach: (args: AttachArguments) => this.attach(args),
    configurationDone: () => this.jvm.start(),
    setBreakpoints: (args: Dap.SetBreakpointsArguments) => this.setBreakpoints(args),
    setExceptionBreakpoints: ({ filters = [], filterOptions = [] }: Dap.SetExceptionBreakpointsArguments) =>
      this.jvm.execution.exceptions.set([...filters.map((filterId) => ({ filterId })), ...filterOptions]),
    continue: () => this.resume(),
    next: (args: Dap.NextArguments) => this.step(args.threadId, 'over'),
    stepIn: (args: Dap.StepInArguments) => this.step(args.threadId, 'in'),
    stepOut: (args: Dap.StepOutArguments) => this.step(args.threadId, 'out'),
    pause: ({ threadId }: Dap.PauseArguments) =>
      this.jvm.execution.pause(this.jvm.execution.jvm.threadNumbered(threadId)),
    threads: () => this.attached?.inspector.threads() ?? { threads: [] },
    stackTrace: (args: Dap.StackTraceArguments) => this.jvm.inspector.stackTrace(args),
    scopes: (args: Dap.ScopesArguments) => this.jvm.inspector.scopes(args),
    variables: (args: Dap.VariablesArguments) => this.jvm.inspector.variables(args),
    setVariable: (args: Dap.SetVariableArguments) => this.jvm.inspector.setVariable(args),
    evaluate: (args: Dap.EvaluateArguments) => this.evaluate(args),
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

  /** Requests take turns, since a thread cannot be read while it runs a call. Only leaving does not wait. */
  protected override dispatchRequest(request: Dap.Request): void {
    if (request.command === 'disconnect') void this.disconnect(request);
    else this.turn = this.turn.then(() => this.answer(request));
  }

  private async answer(request: Dap.Request): Promise<void> {
    const response: Dap.Response = new Response(request);
    try {
      const handler = Object.hasOwn(this.handlers, request.command)
        ? this.handlers[request.command]
        : undefined;
      if (!handler) throw new UserError(`This debugger does not support '${request.command}'.`);
      response.body = await handler((request.arguments ?? {}) as never);
    } catch (error) {
      response.success = false;
      response.message = messageOf(error);
    }
    this.sendResponse(response);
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
      onStop: ({ reason, thread, breakpointIds: hitBreakpointIds }) =>
        this.sendInTurn(
          new Event('stopped', {
            reason,
            threadId: thread.number,
            allThreadsStopped: true,
            hitBreakpointIds,
          }),
        ),
      onBreakpointChange: (status) => this.sendInTurn(new BreakpointEvent('changed', this.forEditor(status))),
      onOutput: (line) => this.sendEvent(new OutputEvent(`${line}\n`, 'console')),
      onEnd: (trouble) => {
        if (trouble) this.sendEvent(new OutputEvent(`${trouble}\n`, 'stderr'));
        this.sendInTurn(new TerminatedEvent());
      },
    });
    this.attached = { ...attachment, inspector: new Inspector(attachment.execution, this.firstLine) };
    this.sendEvent(new Event('process', { name: attachment.name, startMethod: 'attach' }));
    this.sendEvent(new InitializedEvent());
  }

  /** An editor must not hear of a stop before the answer to its `continue`, nor of a breakpoint before its id. */
  private sendInTurn(event: Dap.Event): void {
    this.turn = this.turn.then(() => this.sendEvent(event));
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
    return { ...status, line: status.line - 1 + this.firstLine };
  }

  private async step(threadId: number, depth: StepDepth): Promise<void> {
    await this.jvm.execution.prepareStep(this.jvm.inspector.thread(threadId), depth);
    await this.resume();
  }

  private async resume(): Promise<Dap.ContinueResponse['body']> {
    this.jvm.inspector.forget();
    await this.jvm.execution.resume();
    return { allThreadsContinued: true };
  }

  private async evaluate(args: Dap.EvaluateArguments): Promise<Dap.EvaluateResponse['body']> {
    const result = await this.jvm.inspector.evaluate(args);
    const mayHaveChangedValues = args.context === 'repl' && this.editor.supportsInvalidatedEvent;
    if (mayHaveChangedValues) this.sendInTurn(new InvalidatedEvent(['variables']));
    return result;
  }
}
