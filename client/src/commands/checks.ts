import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { WorkDoneProgress } from 'vscode-languageclient/node';
import { UserError } from '../../../server/src/core/errors';
import {
  checkoutsRequest,
  checkPathsRequest,
  type CheckoutSummary,
  type CheckPathsParams,
  type CheckPathsResult,
} from '../../../server/src/protocol/checks';
import type { Lens } from '../lens';
import { showError, showInformation, withCancellableProgress } from '../notify';
import { requireTrust } from '../trust';
import { changedFiles } from './changed-files';

/** The commands that check files on disk into the Problems panel. Each gives its result, for tasks and tests. */
export function registerCheckCommands(lens: Lens): void {
  const register = (
    name: string,
    check: (lens: Lens, module?: string) => Promise<CheckPathsResult | undefined>,
  ): vscode.Disposable =>
    vscode.commands.registerCommand(name, (module?: string) => check(lens, module).catch(showError));
  lens.context.subscriptions.push(
    register('jdkLens.checkModule', checkModule),
    register('jdkLens.checkChangedFiles', () => checkChanges(lens, 'all findings')),
    register('jdkLens.checkMyChanges', () => checkChanges(lens, 'new findings')),
  );
}

async function checkModule(lens: Lens, name?: string): Promise<CheckPathsResult | undefined> {
  const checkouts = await lens.client.sendRequest<CheckoutSummary[]>(checkoutsRequest);
  const modules = checkouts.flatMap(({ root, modules }) =>
    modules.map(({ name: label, folder }) => ({
      label,
      folder,
      description: checkouts.length > 1 ? root : undefined,
    })),
  );
  if (modules.length === 0)
    throw new UserError('There is no module to check. Open a JDK checkout with its src folder.');
  const chosen =
    modules.find(({ label }) => label === name) ??
    (await vscode.window.showQuickPick(modules, { title: 'Check @since in a Module' }));
  return chosen && check(lens, chosen.label, { paths: [chosen.folder] });
}

async function checkChanges(
  lens: Lens,
  wanted: 'all findings' | 'new findings',
): Promise<CheckPathsResult | undefined> {
  requireTrust('Finding the changed files runs git');
  const checkouts = await lens.client.sendRequest<CheckoutSummary[]>(checkoutsRequest);
  const outcomes = await Promise.allSettled(checkouts.map(({ root }) => changedFiles(root)));
  const changes = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
  for (const outcome of outcomes) {
    if (outcome.status === 'rejected') showError(outcome.reason);
  }
  if (changes.length === 0) return undefined;
  const bases = [...new Set(changes.map(({ base }) => base))].join(' and ');
  return check(
    lens,
    `the changes against ${bases}`,
    wanted === 'all findings'
      ? { paths: changes.flatMap(({ files }) => files) }
      : { paths: [], revisions: Object.fromEntries(changes.map(({ root, commit }) => [root, commit])) },
  );
}

async function check({ client }: Lens, subject: string, what: CheckPathsParams): Promise<CheckPathsResult> {
  return withCancellableProgress(`Checking ${subject}`, async (progress, cancellation) => {
    const params = { ...what, workDoneToken: randomUUID() } satisfies CheckPathsParams;
    let shown = 0;
    const listener = client.onProgress(WorkDoneProgress.type, params.workDoneToken, (report) => {
      if (report.kind !== 'report') return;
      const { message, percentage = shown } = report;
      progress.report({ message, increment: percentage - shown });
      shown = percentage;
    });
    const result = await client
      .sendRequest<CheckPathsResult>(checkPathsRequest, params, cancellation)
      .finally(() => void listener.dispose());
    const { files, errors, others } = result;
    const verb = cancellation.isCancellationRequested ? 'Stopped checking' : 'Checked';
    showInformation(`${verb} ${subject}. Files: ${files}, errors: ${errors}, other findings: ${others}.`);
    if (errors + others > 0) await vscode.commands.executeCommand('workbench.actions.view.problems');
    return result;
  });
}
