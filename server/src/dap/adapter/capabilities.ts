import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { exceptionFilters } from '../control/exceptions';

export const capabilities: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsRestartFrame: true,
  supportsStepInTargetsRequest: true,
  supportsCompletionsRequest: true,
  completionTriggerCharacters: ['.'],
  supportsCancelRequest: true,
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
