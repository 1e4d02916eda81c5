import * as vscode from 'vscode';
import type { Failure, SourceLocation, TestResult } from '../../../server/src/run/events';
import { uriOf } from '../paths';

/** What a failed test shows. A failure whose line is unknown stands at the test's own. */
export function messagesOf(result: TestResult, item: vscode.TestItem): vscode.TestMessage[] {
  const failures = result.failures.length > 0 ? result.failures : [{ message: result.summary }];
  const messages = failures.map(messageOfFailure);
  const crashLog = result.files?.crashLog;
  const stack = messages[0]?.stackTrace;
  // VS Code would open a second message in place of the one with the stack, so the log is a frame where it can be.
  if (crashLog && stack)
    stack.push(new vscode.TestMessageStackFrame('The crash log', uriOf(crashLog), new vscode.Position(0, 0)));
  else if (crashLog)
    messages.push(
      new vscode.TestMessage(
        new vscode.MarkdownString(`The JVM wrote a [crash log](${uriOf(crashLog).toString()})`),
      ),
    );
  for (const message of messages) message.location ??= locationOfItem(item);
  return messages;
}

function messageOfFailure({
  message: text,
  location,
  stack = [],
  expected,
  actual,
}: Failure): vscode.TestMessage {
  const hasFrames = 'TestMessageStackFrame' in vscode;
  const lines = stack.map(
    ({ label, location: at }) => `\n  at ${label}${at ? ` (${at.path}:${at.line + 1})` : ''}`,
  );
  const message = new vscode.TestMessage(hasFrames ? text : text + lines.join(''));
  message.location = location && locationOf(location);
  if (expected !== undefined && actual !== undefined) {
    message.expectedOutput = expected;
    message.actualOutput = actual;
  }
  if (hasFrames && stack.length > 0) {
    message.stackTrace = stack.map((frame) => {
      const at = frame.location && locationOf(frame.location);
      return new vscode.TestMessageStackFrame(frame.label, at?.uri, at?.range.start);
    });
  }
  return message;
}

export function locationOf({ path: file, line, character = 0 }: SourceLocation): vscode.Location {
  return new vscode.Location(uriOf(file), new vscode.Position(Math.max(0, line), character));
}

export function locationOfItem({ uri, range }: vscode.TestItem): vscode.Location | undefined {
  return uri && new vscode.Location(uri, range ?? new vscode.Position(0, 0));
}

/** The output of a run is shown in a terminal. */
export function forTerminal(text: string): string {
  return text.replace(/\r?\n/g, '\r\n');
}
