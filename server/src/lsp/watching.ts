import fs from 'node:fs';
import * as lsp from 'vscode-languageserver/node';
import type { FileChange } from '../checkout/files';
import { pathOf, uriOf } from './convert';
import type { Workspace } from './workspace';

const changeKinds: Record<lsp.FileChangeType, FileChange['kind']> = {
  1: 'created',
  2: 'changed',
  3: 'deleted',
};

/** A build writes tens of thousands of files that no check reads, so build/ is watched only for what it is. */
const watchedInJdk = ['*', '{src,test,make}/**', 'build/*', 'build/*/spec.gmk'];

const coarsestTimeStampMs = 2000;

/** Keeps the checkouts true to the disk: through the editor's watchers, else by time stamps on opening and saving. */
export function watchFiles(
  workspace: Workspace,
  capabilities: lsp.ClientCapabilities,
  refreshed: () => void,
): void {
  const { connection, buffers } = workspace;
  const watching = capabilities.workspace?.didChangeWatchedFiles;

  const report = (events: readonly lsp.FileEvent[]): void =>
    workspace.changeFiles(
      events.flatMap(({ uri, type }) => {
        const file = pathOf(uri);
        return file === undefined ? [] : [{ path: file, kind: changeKinds[type] }];
      }),
    );
  connection.onDidChangeWatchedFiles(({ changes }) => report(changes));
  buffers.onDidSave(({ document }) => report([{ uri: document.uri, type: lsp.FileChangeType.Changed }]));

  const refresh = (): void => {
    for (const { files } of workspace.checkouts()) files.refresh();
    refreshed();
  };
  if (!watching?.dynamicRegistration) {
    buffers.onDidOpen(refresh);
    buffers.onDidSave(refresh);
    return;
  }

  // In a large tree a watcher needs some seconds to start, and misses what is made meanwhile.
  const startedAt = Date.now() - coarsestTimeStampMs;
  const reported = new Set<string>();
  buffers.onDidOpen(({ document: { uri } }) => {
    const file = pathOf(uri);
    if (file === undefined || reported.has(file) || !changedSince(file, startedAt)) return;
    reported.add(file);
    report([{ uri, type: lsp.FileChangeType.Created }]);
  });

  let registration: Promise<lsp.Disposable | void> | undefined;
  const register = (): void => {
    const watchers = watching.relativePatternSupport
      ? workspace.checkouts().flatMap(({ root, kind }) =>
          (kind === 'jdk' ? watchedInJdk : ['**']).map((pattern) => ({
            globPattern: { baseUri: uriOf(root), pattern },
          })),
        )
      : [{ globPattern: '**/*' }];
    const previous = registration;
    registration = connection.client
      .register(lsp.DidChangeWatchedFilesNotification.type, { watchers })
      .catch((error: unknown) => workspace.log(`The editor does not watch files: ${String(error)}`));
    void previous?.then((watcher) => watcher?.dispose());
  };
  workspace.onCheckoutsChanged(register);
  register();
}

function changedSince(file: string, time: number): boolean {
  try {
    return fs.statSync(file).ctimeMs >= time;
  } catch {
    return false;
  }
}
