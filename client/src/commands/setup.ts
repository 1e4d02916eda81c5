import * as vscode from 'vscode';
import { findCheckout } from '../../../server/src/checkout/find';
import { messageOf } from '../../../server/src/core/errors';
import { checkoutsRequest, type CheckoutSummary } from '../../../server/src/protocol/checks';
import { probeRunning, type Probed } from '../../../server/src/run/plan/probe';
import { probeDebuggers } from '../debug/native';
import { chosenConfiguration, runSettingsOf } from '../explorer/configurations';
import type { ExplorerParts } from '../explorer/parts';
import type { Lens } from '../lens';

const scheme = 'jdk-lens-setup';

const kindNames: Record<CheckoutSummary['kind'], string> = {
  jdk: 'A JDK checkout',
  suite: 'A jtreg suite with no JDK around it',
  sources: 'The sources of a JDK, with no makefiles',
};

/** Check Setup is a read-only page that says what was found, and how to get what is missing. It follows changes while it is shown. */
export function registerSetupCheck(lens: Lens, { configurations }: ExplorerParts): void {
  const uri = vscode.Uri.from({ scheme, path: '/JDK Lens Setup' });
  const changed = new vscode.EventEmitter<vscode.Uri>();
  const refresh = (): void => {
    if (vscode.window.visibleTextEditors.some(({ document }) => document.uri.scheme === scheme))
      changed.fire(uri);
  };
  const specs = vscode.workspace.createFileSystemWatcher('**/spec.gmk');
  lens.context.subscriptions.push(
    changed,
    specs,
    vscode.workspace.registerTextDocumentContentProvider(scheme, {
      onDidChange: changed.event,
      provideTextDocumentContent: () => report(lens),
    }),
    ...[specs.onDidCreate, specs.onDidChange, specs.onDidDelete, configurations.onDidChange].map((event) =>
      event(refresh),
    ),
    vscode.workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration('jdkLens') && refresh(),
    ),
    vscode.workspace.onDidGrantWorkspaceTrust(refresh),
    vscode.window.onDidChangeWindowState(({ focused }) => focused && refresh()),
    vscode.window.onDidChangeActiveTextEditor(
      (editor) => editor?.document.uri.scheme === scheme && refresh(),
    ),
    vscode.commands.registerCommand('jdkLens.checkSetup', async () => {
      changed.fire(uri);
      await vscode.window.showTextDocument(uri);
    }),
  );
}

async function report({ client, context }: Lens): Promise<string> {
  const checkouts = await client.sendRequest<CheckoutSummary[]>(checkoutsRequest);
  const sections = await Promise.all(
    checkouts.map(async (summary) =>
      section(summary.root, await probeCheckout(summary, context.workspaceState)),
    ),
  );
  return [...sections, section('This machine', await probeDebuggers())].join('\n');
}

async function probeCheckout(
  { root, kind, testRoots, modules }: CheckoutSummary,
  state: vscode.Memento,
): Promise<Probed[]> {
  const checkout = findCheckout(root);
  if (!checkout) return [{ name: 'Tree', found: false, detail: 'The folder is gone.' }];
  const tree = [
    { name: 'Tree', found: true, detail: `${kindNames[kind]}. Modules: ${modules.length}.` },
    {
      name: 'Test suites',
      found: testRoots.length > 0,
      detail:
        testRoots.map((folder) => checkout.relative(folder) || '.').join(', ') ||
        'No folder has a TEST.ROOT. Open a checkout with its test folder.',
    },
  ];
  const blocked = (detail: string): Probed[] => [...tree, { name: 'Running tests', found: false, detail }];
  if (!vscode.workspace.isTrusted)
    return blocked('Nothing is started in an untrusted workspace. Use "Workspaces: Manage Workspace Trust".');
  try {
    const chosen = chosenConfiguration(state, checkout);
    return [...tree, ...(await probeRunning(checkout, runSettingsOf(checkout), chosen))];
  } catch (error) {
    return blocked(messageOf(error));
  }
}

function section(title: string, items: readonly Probed[]): string {
  const lines = items.map(({ name, found, detail }) => `${found ? '✓' : '✗'} ${name.padEnd(21)} ${detail}\n`);
  return `${title}\n\n${lines.join('')}`;
}
