import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { nodeFlagsForServer } from '../../server/src/protocol/node-flags';
import { projectRoot } from './tree';

/** Starts the built `jdk-lens lsp` on a folder, and talks to it as an editor does. Files are named from that folder. */
export async function startServer(folder: string, { settings = {}, capabilities = {}, env = {} } = {}) {
  const command = [...nodeFlagsForServer(), path.join(projectRoot, 'dist/jdk-lens.js'), 'lsp'];
  const child = spawn(process.execPath, command, {
    stdio: ['pipe', 'pipe', 'inherit'],
    env: { ...process.env, ...env },
  });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const uriOf = (file: string) => URI.file(path.resolve(folder, file)).toString();
  const published = new Map();
  const listeners = new Set<() => void>();
  const messages: string[] = [];
  const versions = new Map<string, number>();

  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    published.set(params.uri, params);
    for (const listener of listeners) listener();
  });
  connection.onRequest('window/showMessageRequest', ({ message }) => void messages.push(message));
  connection.onRequest('client/registerCapability', () => null);
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: uriOf('.'),
    capabilities,
    initializationOptions: settings,
  });
  await connection.sendNotification('initialized', {});

  /** The next findings to be published for a file, after `act`. */
  const findingsAfter = (file: string, act: () => unknown) => {
    published.delete(uriOf(file));
    return new Promise<{ code: string; severity: number; message: string; range }[]>((resolve) => {
      const listener = () => {
        const params = published.get(uriOf(file));
        if (!params || (params.version !== undefined && params.version !== versions.get(file))) return;
        listeners.delete(listener);
        resolve(params.diagnostics);
      };
      listeners.add(listener);
      act();
    });
  };
  const nextVersion = (file: string) => versions.set(file, (versions.get(file) ?? 0) + 1).get(file);
  const notify = (method: string, params: object) => connection.sendNotification(method, params);

  return {
    child,
    connection,
    messages,
    uriOf,
    notify,
    findingsAfter,
    open: (file: string, text = fs.readFileSync(path.resolve(folder, file), 'utf8')) =>
      findingsAfter(file, () =>
        notify('textDocument/didOpen', {
          textDocument: { uri: uriOf(file), languageId: '', version: nextVersion(file), text },
        }),
      ),
    /** Replaces a range, or the whole text. */
    edit: (file: string, text: string, range?) =>
      findingsAfter(file, () =>
        notify('textDocument/didChange', {
          textDocument: { uri: uriOf(file), version: nextVersion(file) },
          contentChanges: [{ text, range }],
        }),
      ),
    ask: (method: string, file: string, params = {}) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(file) }, ...params }),
    stop() {
      connection.dispose();
      child.kill();
    },
  };
}
