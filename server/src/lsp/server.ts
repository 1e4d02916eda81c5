import path from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import { modulesOf } from '../checkout/modules';
import { isProblemListName } from '../jtreg/suite/problem-lists/problem-list';
import {
  checkoutsRequest,
  checkPathsRequest,
  type CheckoutSummary,
  type CheckPathsParams,
} from '../protocol/checks';
import { otherJavaExtensionNotification } from '../protocol/navigation';
import { pathOf } from './convert';
import { Diagnostics } from './diagnostics';
import { featureCapabilities, serveFeatures } from './features';
import { moveCapabilities, serveMoves } from './moves';
import { searchCapabilities, serveSearches } from './search';
import { readSettings } from './settings';
import { serveTests } from './tests';
import { watchFiles } from './watching';
import { Workspace } from './workspace';

export function startServer(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = lsp.createConnection(input, output);
  const workspace = new Workspace(connection);
  const diagnostics = new Diagnostics(workspace);
  const catalogs = serveTests(workspace);
  let capabilities: lsp.ClientCapabilities = {};
  let reported: readonly string[] = [];
  let lastSection: unknown;
  let hasOtherJavaExtension = false;

  const applySettings = (section: unknown): void => {
    lastSection = section;
    const { settings, problems } = readSettings(section, workspace.folders[0] ?? '.', hasOtherJavaExtension);
    for (const problem of problems) if (!reported.includes(problem)) workspace.warn(problem);
    reported = problems;
    workspace.settings = settings;
    diagnostics.recheckOpenFiles();
  };

  connection.onInitialize((params) => {
    capabilities = params.capabilities;
    workspace.setFolders(
      pathsOf(params.workspaceFolders ?? (params.rootUri ? [{ uri: params.rootUri }] : [])),
    );
    applySettings(params.initializationOptions);
    return {
      serverInfo: { name: 'JDK Lens' },
      capabilities: {
        ...featureCapabilities,
        ...searchCapabilities,
        textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
        workspace: {
          workspaceFolders: { supported: true, changeNotifications: true },
          fileOperations: moveCapabilities,
        },
      },
    };
  });

  connection.onInitialized(() => {
    watchFiles(workspace, catalogs, capabilities, () => diagnostics.recheckOpenFiles());
    if (!capabilities.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = pathsOf(removed);
      workspace.setFolders([
        ...workspace.folders.filter((folder) => !gone.includes(folder)),
        ...pathsOf(added),
      ]);
    });
  });

  connection.onDidChangeConfiguration(({ settings }: { settings: { jdkLens?: unknown } | null }) => {
    if (settings?.jdkLens) applySettings(settings.jdkLens);
  });

  connection.onNotification(otherJavaExtensionNotification, () => {
    hasOtherJavaExtension = true;
    applySettings(lastSection);
  });

  connection.onRequest(checkPathsRequest, (params: CheckPathsParams, cancellation: lsp.CancellationToken) =>
    diagnostics.checkPaths(params, cancellation, (done, total) => {
      if (params.workDoneToken === undefined) return;
      const report = {
        kind: 'report',
        percentage: (100 * done) / total,
        message: `${done} of ${total} files`,
      } as const;
      void connection.sendProgress(lsp.WorkDoneProgress.type, params.workDoneToken, report);
    }),
  );

  connection.onRequest(checkoutsRequest, (): CheckoutSummary[] =>
    workspace.checkouts().map((checkout) => ({
      root: checkout.root,
      kind: checkout.kind,
      testRoots: checkout.testRoots,
      modules: [...modulesOf(checkout).values()].map(({ name, folder }) => ({ name, folder })),
    })),
  );

  // The code lenses above a test come from its suite's problem lists.
  workspace.onFilesChanged((_checkout, changes) => {
    const touchesLenses = changes.some(({ path: file }) => isProblemListName(path.basename(file)));
    if (!touchesLenses || !capabilities.workspace?.codeLens?.refreshSupport) return;
    connection.sendRequest(lsp.CodeLensRefreshRequest.type).catch(() => undefined);
  });

  serveFeatures(workspace, diagnostics, () => capabilities);
  serveMoves(workspace);
  serveSearches(workspace, catalogs.thread);
  connection.listen();
}

function pathsOf(folders: readonly { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => pathOf(uri) ?? []);
}
