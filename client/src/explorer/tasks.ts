import * as vscode from 'vscode';
import { messageOf, UserError } from '../../../server/src/core/errors';
import { forTerminal } from './messages';
import type { ExplorerParts } from './parts';
import { readRecipe } from './recipe';

const taskType = 'jdk-test';

type Scope = vscode.WorkspaceFolder | vscode.TaskScope.Workspace;

/** The task type `jdk-test`. Its results also go to the Test Explorer, and it fails unless a test passed and none failed. */
export function registerTasks(parts: ExplorerParts): vscode.Disposable {
  const taskOf = (definition: vscode.TaskDefinition, scope: Scope, name: string): vscode.Task => {
    const execution = new vscode.CustomExecution((resolved) =>
      Promise.resolve(terminalOf(parts, resolved, scope)),
    );
    const task = new vscode.Task(definition, scope, name, taskType, execution, []);
    task.group = vscode.TaskGroup.Test;
    return task;
  };
  return vscode.tasks.registerTaskProvider(taskType, {
    async provideTasks() {
      const tasks: vscode.Task[] = [];
      for (const { item, catalog } of await parts.tree.checkouts()) {
        const folder = item.uri && vscode.workspace.getWorkspaceFolder(item.uri);
        if (!folder || tasks.some(({ scope }) => scope === folder)) continue;
        const [groups] = await catalog.ask('children', ['group:']);
        const tiers = groups?.children.filter(({ label }) => /^tier\d+$/.test(label)) ?? [];
        tasks.push(...tiers.map(({ label }) => taskOf({ type: taskType, selection: label }, folder, label)));
      }
      return tasks;
    },
    resolveTask: ({ definition, scope, name }) =>
      taskOf(definition, typeof scope === 'object' ? scope : vscode.TaskScope.Workspace, name),
  });
}

function terminalOf(
  parts: ExplorerParts,
  definition: vscode.TaskDefinition,
  scope: Scope,
): vscode.Pseudoterminal {
  const [written, closed] = [new vscode.EventEmitter<string>(), new vscode.EventEmitter<number>()];
  const cancellation = new vscode.CancellationTokenSource();
  const onOutput = (text: string): void => written.fire(forTerminal(text));

  const run = async (): Promise<boolean> => {
    const selection: unknown = definition.selection;
    const words = typeof selection === 'string' ? selection.match(/\S+/g) : undefined;
    if (!words) throw new UserError(`A ${taskType} task needs a selection, as in "selection": "tier1".`);
    const recipe = readRecipe(definition, `This ${taskType} task`);
    const tree = await parts.tree.chooseCheckout(typeof scope === 'object' ? scope.uri : undefined);
    return (
      tree !== undefined && parts.profiles.runWords(tree, words, { ...recipe, onOutput }, cancellation.token)
    );
  };

  return {
    onDidWrite: written.event,
    onDidClose: closed.event,
    open: () =>
      void run()
        .catch((error: unknown) => onOutput(`${messageOf(error)}\n`))
        .then((passed) => closed.fire(passed ? 0 : 1)),
    close: () => cancellation.cancel(),
    handleInput(keys) {
      if (keys === '\x03') cancellation.cancel();
    },
  };
}
