import * as vscode from 'vscode';
import { showError } from '../notify';
import { pathOf } from '../paths';
import { entryOf } from './checkout-tree';
import type { TestTree, TreeSelection } from './tree';

/**
 * Until `token` is cancelled, runs the tests of a request that each saved file bears on. Files that are saved
 * during a run make one run after it.
 */
export function runOnSave(
  tree: TestTree,
  request: vscode.TestRunRequest,
  token: vscode.CancellationToken,
  run: (request: vscode.TestRunRequest) => Promise<unknown>,
): void {
  const saved = new Set<string>();
  let busy = false;

  const catchUp = async (): Promise<void> => {
    while (saved.size > 0 && !token.isCancellationRequested) {
      const files = [...saved];
      saved.clear();
      const items = new Set<vscode.TestItem>();
      for (const selection of await tree.selectionsOf(request)) {
        for (const file of files.filter((each) => tree.checkoutOf(each) === selection.tree)) {
          for (const item of await affectedBy(file, selection)) items.add(item);
        }
      }
      if (items.size > 0)
        await run(new vscode.TestRunRequest([...items], request.exclude, request.profile, true));
    }
  };

  const listener = vscode.workspace.onDidSaveTextDocument(({ uri }) => {
    saved.add(pathOf(uri));
    if (busy) return;
    busy = true;
    catchUp()
      .catch(showError)
      .finally(() => (busy = false));
  });
  token.onCancellationRequested(() => void listener.dispose());
}

/** Single tests run again after any file that is no other test. Of folders and groups, only the related tests do. */
async function affectedBy(file: string, { tree, items, include }: TreeSelection): Promise<vscode.TestItem[]> {
  const related = (await tree.catalog.ask('related', file)).filter(({ close }) => close);
  const ids = related.flatMap((each) => each.ids);
  const isTest = related.some(({ isOwn }) => isOwn);
  const singles = items
    .filter(isSingle)
    .filter(
      ({ id, uri }) => !isTest || (uri && pathOf(uri) === file) || ids.some((each) => id.startsWith(each)),
    );
  const watched = new Set(await tree.catalog.ask('testIds', { include }));
  const inFolders = await tree.itemsOf(ids.filter((id) => watched.has(id)));
  return [...singles, ...inFolders];
}

/** A test, a method, or a file of tests. */
function isSingle(item: vscode.TestItem): boolean {
  const node = entryOf(item)?.node;
  return (
    node !== undefined &&
    !node.words &&
    (node.line !== undefined || node.scope === undefined || node.scope === node.id)
  );
}
