import * as vscode from 'vscode';
import { messageOf } from '../../../server/src/core/errors';
import { inSlices } from '../../../server/src/core/slices';
import type { ModulesVerdict, VerifierMessage } from '../../../server/src/protocol/verdicts';
import type { Explorer, SelectedTests } from '../explorer/explorer';
import { forTerminal } from '../explorer/messages';
import type { Lens } from '../lens';
import { showError } from '../notify';
import { requireTrust } from '../trust';
import { runVerifier } from './verifier';

const label = 'Verify @modules';

/** Adds the run profile that runs jtreg tests with only the modules that they declare. */
export function registerModuleVerifier(lens: Lens, explorer: Explorer): vscode.TestRunProfile {
  const handler = async (request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> => {
    const run = explorer.controller.createTestRun(request, label);
    const stop = new AbortController();
    const listeners = [run.token, token].map((each) => each.onCancellationRequested(() => stop.abort()));
    if (token.isCancellationRequested) stop.abort();
    try {
      requireTrust('Verifying @modules runs the tests');
      for (const selected of await explorer.testsOf(request))
        await verify(explorer, run, selected, stop.signal);
    } catch (error) {
      showError(error);
      run.appendOutput(forTerminal(`${messageOf(error)}\n`));
    } finally {
      for (const listener of listeners) listener.dispose();
      run.end();
    }
  };
  const { Run } = vscode.TestRunProfileKind;
  const profile = explorer.controller.createRunProfile(label, Run, handler, false, explorer.tags.jtreg);
  lens.context.subscriptions.push(profile);
  return profile;
}

async function verify(
  explorer: Explorer,
  run: vscode.TestRun,
  { root, ids }: SelectedTests,
  signal: AbortSignal,
): Promise<void> {
  // A declaration holds for a whole test, so a method stands for its test.
  const tests = new Set(
    ids.filter((id) => !/^(?:gtest|micro|special):/.test(id)).map((id) => id.replace(/\?.*/, '')),
  );
  if (tests.size === 0) return;
  const tree = (await explorer.parts.tree.checkouts()).find((each) => each.root === root);
  const items = (await tree?.itemsOf([...tests])) ?? [];
  const waiting = new Map(items.map((item) => [item.id, item]));
  await inSlices(items, (item) => run.enqueued(item));
  const onMessage = (message: VerifierMessage): void => {
    for (const id of message.kind === 'running' ? message.tests : [message.verdict.test]) {
      const item = waiting.get(id);
      if (!item) continue;
      if (message.kind === 'running') {
        run.started(item);
      } else {
        waiting.delete(id);
        show(run, item, message.verdict, message.line);
      }
    }
  };
  const onOutput = (text: string): void => run.appendOutput(forTerminal(text));
  try {
    const around = await explorer.toolSearchOf(root);
    await runVerifier(explorer.lens.commandPath, around, [...tests], { onOutput, onMessage }, signal);
  } catch (error) {
    // What was not verified must not keep the tick of an earlier run.
    await inSlices(waiting.values(), (item) => run.errored(item, new vscode.TestMessage(messageOf(error))));
    throw error;
  }
  await inSlices(waiting.values(), (item) => run.skipped(item));
}

function show(
  run: vscode.TestRun,
  item: vscode.TestItem,
  verdict: ModulesVerdict,
  line: string | undefined,
): void {
  const messageAtTest = (text: string): vscode.TestMessage => {
    const message = new vscode.TestMessage(text);
    if (item.uri && item.range) message.location = new vscode.Location(item.uri, item.range);
    return message;
  };
  const { reason, missing } = verdict;
  switch (verdict.verdict) {
    case 'ok':
      return run.passed(item);
    case 'missing-modules':
      return run.failed(item, messageAtTest(`Needs ${missing.join(', ')}. Add: ${line}\n${reason}`));
    case 'fails-anyway':
      return run.errored(
        item,
        messageAtTest(`Fails on the full JDK too, so its modules are not to blame.\n${reason}`),
      );
    case 'not-run':
      run.appendOutput(forTerminal(`${verdict.test} did not run: ${reason}\n`), undefined, item);
      return run.skipped(item);
  }
}
