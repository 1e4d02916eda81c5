import type * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';

/** What the parts of the extension share. */
export interface Lens {
  readonly context: vscode.ExtensionContext;
  /** Started. It restarts a server that dies; `onDidChangeState` tells. */
  readonly client: LanguageClient;
  readonly log: vscode.LogOutputChannel;
  /** The bundled `jdk-lens` command. Run it with `process.execPath` and `ELECTRON_RUN_AS_NODE=1`. */
  readonly commandPath: string;
}
