import * as vscode from 'vscode';
import { ErrorAction, LanguageClient, type ErrorHandler } from 'vscode-languageclient/node';
import { nodeFlagsForServer } from '../../server/src/protocol/node-flags';

/** What the parts of the extension share. */
export interface Lens {
  readonly context: vscode.ExtensionContext;
  /** Started. It restarts a server that dies; `onDidChangeState` tells. */
  readonly client: LanguageClient;
  readonly log: vscode.LogOutputChannel;
  /** The bundled `jdk-lens` command. Run it with `process.execPath` and `ELECTRON_RUN_AS_NODE=1`. */
  readonly commandPath: string;
}

const servedFiles = [
  { pattern: '**/*.{java,template,sh,html,jasm,jcod,jtr,yml,yaml,code-workspace}' },
  { pattern: '**/gtest/**/*.cpp' },
  { pattern: '**/TEST*groups' },
  { pattern: '**/{tasks,settings}.json' },
  ...['shellscript', 'jtreg-properties', 'jtreg-groups', 'jtreg-problem-list'].map((language) => ({
    language,
  })),
];

export async function startLens(context: vscode.ExtensionContext): Promise<Lens> {
  const log = vscode.window.createOutputChannel('JDK Lens', { log: true });
  const commandPath = context.asAbsolutePath('dist/jdk-lens.js');
  const client: LanguageClient = new LanguageClient(
    'jdkLens',
    'JDK Lens',
    {
      command: process.execPath,
      args: [...nodeFlagsForServer(), ...inspectorFlags(), commandPath, 'lsp'],
      options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
    },
    {
      documentSelector: servedFiles.map((filter) => ({ scheme: 'file', ...filter })),
      outputChannel: log,
      errorHandler: {
        // By default a few writes to a dead server stop the client for good, before it can restart the server.
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => restarts.closed(),
      },
      initializationOptions: () => vscode.workspace.getConfiguration().get('jdkLens'),
      synchronize: { configurationSection: 'jdkLens' },
    },
  );
  const restarts: ErrorHandler = client.createDefaultErrorHandler();
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand('jdkLens.showLog', () => log.show()),
  );
  await client.start();
  return { context, client, log, commandPath };
}

/** .vscode/launch.json names the port at which a contributor's debugger attaches to the server. */
function inspectorFlags(): string[] {
  const port = Number(process.env.JDK_LENS_INSPECT);
  return port > 0 ? [`--inspect=127.0.0.1:${port}`] : [];
}
