import type * as lsp from 'vscode-languageserver/node';
import { ask } from '../check/features';
import { languages } from '../check/languages';
import type { Move } from '../checkout/language';
import type { Edit } from '../core/edit';
import { messageOf } from '../core/errors';
import { isWithin } from '../core/paths';
import { pathOf, toWorkspaceEdit } from './convert';
import type { Workspace } from './workspace';

export const moveCapabilities: lsp.FileOperationOptions = {
  willRename: { filters: [{ scheme: 'file', pattern: { glob: '**' } }] },
};

/** Offers to update the tags, groups and problem lists that name a file which is about to move. */
export function serveMoves(workspace: Workspace): void {
  const { connection } = workspace;
  connection.workspace.onWillRenameFiles(async ({ files }) => {
    const moves = files.flatMap(({ oldUri, newUri }): Move[] => {
      const [from, to] = [pathOf(oldUri), pathOf(newUri)];
      return from === undefined || to === undefined ? [] : [{ from, to }];
    });
    const edits: Edit[] = [];
    for (const checkout of workspace.checkouts()) {
      const own = moves.filter(({ from }) => isWithin(checkout.root, from));
      if (own.length === 0) continue;
      const found = await ask(
        languages,
        (language) => language.editsForMoves?.(checkout, own),
        (_language, error) => {
          workspace.warn(`References to the moved files were not updated: ${messageOf(error)}`);
          return [];
        },
      );
      edits.push(...found);
    }

    const saved = new Map(
      [...new Set(edits.map(({ path }) => path))].map((file) => [file, workspace.savedDocument(file ?? '')]),
    );
    const unsaved = [...saved.keys()].filter((file) => !saved.get(file));
    if (unsaved.length > 0) {
      workspace.warn(
        `These files name what you moved, and were left alone because they have unsaved changes: ${unsaved.join(', ')}`,
      );
    }
    const possible = edits.filter(({ path }) => saved.get(path));
    return possible.length === 0 ? null : (toWorkspaceEdit(possible, (file) => saved.get(file)) ?? null);
  });
}
