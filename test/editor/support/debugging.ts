import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import * as vscode from 'vscode';
import { eventually, open, positionOf, uriOf } from './editor';
import { itemOf, started, type RunLog } from './explorer';

const live = new Set<vscode.DebugSession>();
const stops: { session: vscode.DebugSession; threadId: number; reason: string }[] = [];

vscode.debug.onDidStartDebugSession((session) => live.add(session));
vscode.debug.onDidTerminateDebugSession((session) => live.delete(session));
vscode.debug.registerDebugAdapterTrackerFactory('*', {
  createDebugAdapterTracker: (session) => ({
    onDidSendMessage: ({ event, body }) => void (event === 'stopped' && stops.push({ session, ...body })),
  }),
});

export const command = vscode.commands.executeCommand;

/** Opens a file, and sets a breakpoint on the line that holds a text. */
export async function breakAt(file: string, text: string) {
  const editor = await open(file);
  const position = positionOf(editor.document, text);
  editor.selection = new vscode.Selection(position, position);
  vscode.debug.addBreakpoints([
    new vscode.SourceBreakpoint(new vscode.Location(editor.document.uri, position.with({ character: 0 }))),
  ]);
}

/** Does what the Debug button beside a test does. */
export async function debug(id: string): Promise<RunLog> {
  const item = await itemOf(id);
  const editor = await vscode.window.showTextDocument(item.uri!);
  editor.selection = new vscode.Selection(item.range!.start, item.range!.start);
  return started(() => command('testing.debugAtCursor'));
}

/** Waits for the next stop, and for the window to show it. */
export async function stopped(log?: RunLog) {
  const stop = await eventually(() => {
    assert.ok(stops.length > 0 || log?.ended, `Nothing has stopped.\n${log?.output}`);
    return stops.shift();
  }, 280);
  assert.ok(stop, `The run ended without a stop.\n${log?.text}${log?.output}`);
  const { session, threadId, reason } = stop;
  const { stackFrames } = await session.customRequest('stackTrace', { threadId, levels: 20 });
  const [{ id: frameId, source, line }] = stackFrames;
  // In a remote window the path comes back as a URI.
  const file = source?.path.startsWith('vscode-remote:')
    ? vscode.Uri.parse(source.path).fsPath
    : source?.path;
  const text = await eventually(() => {
    assert.equal(vscode.debug.activeStackItem?.session.id, session.id);
    const { document, selection } = vscode.window.activeTextEditor!;
    assert.deepEqual([document.fileName, selection.active.line + 1], [file, line]);
    return document.lineAt(line - 1).text.trim();
  }, 60);
  return {
    session,
    reason,
    text,
    file: path.relative(uriOf('.').fsPath, file),
    evaluate: async (expression: string): Promise<string> =>
      (await session.customRequest('evaluate', { expression, frameId, context: 'watch' })).result,
    async local(name: string): Promise<string> {
      const { scopes } = await session.customRequest('scopes', { frameId });
      const { variables } = await session.customRequest('variables', {
        variablesReference: scopes[0].variablesReference,
      });
      return variables.find((variable) => variable.name === name)?.value;
    },
  };
}

export async function step(action: 'stepOver' | 'stepInto' | 'stepOut' | 'continue', log?: RunLog) {
  await command(`workbench.action.debug.${action}`);
  return stopped(log);
}

export function resume() {
  return command('workbench.action.debug.continue');
}

/** Waits until no session is left, and no process that names the build folder. */
export function nothingIsLeft() {
  return eventually(() => {
    assert.deepEqual(
      [...live].map(({ name }) => name),
      [],
    );
    const processes = execFileSync('ps', ['-A', '-ww', '-o', 'args='], { encoding: 'utf8' }).split('\n');
    assert.deepEqual(
      processes.filter((line) => line.includes(uriOf('build').fsPath)),
      [],
    );
  });
}

export function setDebugSetting(name: string, value: unknown) {
  return vscode.workspace.getConfiguration('jdkLens.debug').update(name, value, true);
}

export async function resetDebugging() {
  vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
  await command('testing.cancelRun');
  await vscode.debug.stopDebugging();
  for (const name of ['childJvms', 'javaDebugger', 'nativeDebuggerPath'])
    await setDebugSetting(name, undefined);
  await command('notifications.clearAll');
  await nothingIsLeft();
  stops.length = 0;
}
