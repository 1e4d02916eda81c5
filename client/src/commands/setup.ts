import * as vscode from 'vscode';
import { findCheckout } from '../../../server/src/checkout/find';
import { messageOf } from '../../../server/src/core/errors';
import { checkoutsRequest, type CheckoutSummary } from '../../../server/src/protocol/checks';
import { probeRunning, type Probed } from '../../../server/src/run/plan/probe';
import { probeDebuggers } from '../debug/native';
import { chosenConfiguration, runSettingsOf } from '../explorer/configurations';
import type { Lens } from '../lens';

const scheme = 'jdk-lens-setup';

const kindNames: Record<CheckoutSummary['kind'], string> = {
  jdk: 'A JDK checkout',
  suite: 'A jtreg suite with no JDK around it',
  sources: 'The sources of a JDK, with no makefiles',
};

/** Check Setup: a read-only page that says what was found, and how to get what is missing. */
export function registerSetupCheck(lens: Lens): void {
  let checks = 0;
  lens.context.subscriptions.push(
    vscode.workspace.registerTextDocumentContentProvider(scheme, {
      provideTextDocumentContent: () => report(lens),
    }),
    vscode.commands.registerCommand('jdkLens.checkSetup', async () => {
      // The editor keeps the text of an address that it has shown, so each check gets a new one.
      const uri = vscode.Uri.from({ scheme, path: '/JDK Lens Setup', query: String(++checks) });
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
