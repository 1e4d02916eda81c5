import * as vscode from 'vscode';
import { UserError } from '../../../server/src/core/errors';
import type { FrameLink } from '../../../server/src/protocol/tests';
import { dumpThreads } from '../../../server/src/run/debug/thread-dump';
import { subjectsOf } from '../explorer/commands/subject';
import type { ExplorerParts } from '../explorer/parts';
import { uriOf } from '../paths';

const scheme = 'jdk-lens-threads';

/** Shows what the threads of a running test are doing, as a read-only page whose frames lead to their sources. */
export class ThreadDumps {
  private readonly pages = new Map<string, { readonly text: string; readonly links: readonly FrameLink[] }>();
  private count = 0;

  register(): vscode.Disposable {
    return vscode.Disposable.from(
      vscode.workspace.registerTextDocumentContentProvider(scheme, {
        provideTextDocumentContent: ({ query }) => this.pages.get(query)?.text,
      }),
      vscode.languages.registerDocumentLinkProvider(
        { scheme },
        { provideDocumentLinks: ({ uri }) => this.pages.get(uri.query)?.links.map(linkOf) },
      ),
      vscode.workspace.onDidCloseTextDocument(
        ({ uri }) => uri.scheme === scheme && this.pages.delete(uri.query),
      ),
    );
  }

  async show(parts: ExplorerParts, args: readonly unknown[]): Promise<void> {
    const [{ node, tree }] = await subjectsOf(parts, args);
    const progress = {
      location: vscode.ProgressLocation.Notification,
      title: 'Asking the JVM for its threads',
    };
    const dumps = await vscode.window.withProgress(progress, () => dumpThreads(node.file ?? ''));
    if (dumps.length === 0) throw new UserError(`No JVM of this window is running ${node.label} now.`);
    const text = dumps.join('\n');
    const query = `${++this.count}`;
    this.pages.set(query, { text, links: await tree.catalog.ask('frameLinks', node.file ?? '', text) });
    await vscode.window.showTextDocument(
      vscode.Uri.from({ scheme, path: `/${node.label} (threads ${query})`, query }),
      { preview: false },
    );
  }
}

function linkOf({ row, start, end, file, line }: FrameLink): vscode.DocumentLink {
  return new vscode.DocumentLink(
    new vscode.Range(row, start, row, end),
    uriOf(file).with({ fragment: `L${line + 1}` }),
  );
}
