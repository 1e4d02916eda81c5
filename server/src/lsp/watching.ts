import fs from 'node:fs';
import * as lsp from 'vscode-languageserver/node';
import { coarsestTimeStampMs, type FileChange } from '../checkout/files';
import { messageOf } from '../core/errors';
import { pathOf, uriOf } from './convert';
import type { Catalogs } from './tests';
import type { Workspace } from './workspace';

const changeKinds: Record<lsp.FileChangeType, FileChange['kind']> = {
  1: 'created',
  2: 'changed',
  3: 'deleted',
};

/** A build writes tens of thousands of files that no check reads, so build/ is watched only for what it is. */
const watchedInJdk = ['*', '{src,test,make}/**', 'build/*', 'build/*/spec.gmk'];

/** In a large tree a watcher needs some seconds to start, and misses what changes meanwhile. It gets this long. */
const watcherStartMs = 15_000;

/** Keeps the checkouts true to the disk: through the editor's watchers, else by time stamps on opening and saving. */
export function watchFiles(
  workspace: Workspace,
  catalogs: Catalogs,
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

  // A file that the user opens cannot wait for the search for missed changes.
  const startedAt = Date.now() - coarsestTimeStampMs;
  const reported = new Set<string>();
  buffers.onDidOpen(({ document: { uri } }) => {
    const file = pathOf(uri);
    if (file === undefined || reported.has(file) || !changedSince(file, startedAt)) return;
    reported.add(file);
    report([{ uri, type: lsp.FileChangeType.Created }]);
  });

  const catchUpLater = catchingUp(workspace, catalogs);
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
    catchUpLater();
  };
  workspace.onCheckoutsChanged(register);
  register();
}

/** Gives a function to call when watchers start. Once they surely work, what they missed is found by time stamps. */
function catchingUp(workspace: Workspace, catalogs: Catalogs): () => void {
  let gap: { readonly since: number; readonly heard: Set<string> } | undefined;
  let timer: NodeJS.Timeout | undefined;
  workspace.onFilesChanged((_checkout, changes) => changes.forEach(({ path }) => gap?.heard.add(path)));

  const catchUp = async (since: number, heard: ReadonlySet<string>): Promise<void> => {
    for (const checkout of workspace.checkouts()) {
      const found = [await checkout.files.changesSince(since), await catalogs.changesSince(checkout, since)];
      workspace.changeFiles(found.flat().filter(({ path }) => !heard.has(path)));
    }
  };
  return () => {
    const { since, heard } = (gap ??= { since: Date.now() - coarsestTimeStampMs, heard: new Set() });
    clearTimeout(timer);
    timer = setTimeout(() => {
      gap = undefined;
      catchUp(since, heard).catch((error: unknown) =>
        workspace.log(`The search for missed changes failed: ${messageOf(error)}`),
      );
    }, watcherStartMs).unref();
  };
}

function changedSince(file: string, time: number): boolean {
  try {
    return fs.statSync(file).ctimeMs >= time;
  } catch {
    return false;
  }
}
