import type * as vscode from 'vscode';
import type { ConfigurationChoice } from './configurations';
import type { Profiles } from './profiles';
import type { Runner } from './runner';
import type { TestTree } from './tree';

/** What the explorer's commands and tasks work with. */
export interface ExplorerParts {
  readonly state: vscode.Memento;
  readonly log: vscode.OutputChannel;
  readonly controller: vscode.TestController;
  readonly tree: TestTree;
  readonly configurations: ConfigurationChoice;
  readonly runner: Runner;
  readonly profiles: Profiles;
}
