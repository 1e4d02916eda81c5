import * as vscode from 'vscode';
import { UserError } from '../../../server/src/core/errors';
import type { ToolSearch } from '../../../server/src/run/plan/tools';
import type { Lens } from '../lens';
import type { CheckoutTree } from './checkout-tree';
import { registerCommands } from './commands/commands';
import { ConfigurationChoice, configurationsOf, runSettingsOf } from './configurations';
import type { ExplorerParts } from './parts';
import { Profiles } from './profiles';
import { Runner, type Job } from './runner';
import { showConfiguration } from './status-bar';
import { registerTasks } from './tasks';
import { TestTree } from './tree';

/** The tests that a request selects in one checkout. */
export interface SelectedTests {
  /** The checkout's root. */
  readonly root: string;
  /** Test ids: folders and groups are expanded, exclusions are gone, and a method stands alone only if chosen alone. */
  readonly ids: readonly string[];
}

/** What another profile adds to an ordinary run. */
export type RunExtras = Pick<Job, 'execute' | 'onStart'>;

/** The Test Explorer, as the other parts of the extension use it. */
export interface Explorer {
  readonly lens: Lens;
  /** Add run profiles with `createRunProfile`, and report verdicts of your own through `createTestRun`. */
  readonly controller: vscode.TestController;
  /** Limit a profile to one kind of test. Folders carry the tag of what they hold. */
  readonly tags: { readonly jtreg: vscode.TestTag; readonly gtest: vscode.TestTag };
  testsOf(request: vscode.TestRunRequest): Promise<readonly SelectedTests[]>;
  /** The item of a test id, which is loaded into the tree if need be. */
  itemOf(root: string, id: string): Promise<vscode.TestItem | undefined>;
  /** Runs a request through make and shows its results. Ends when make has; never rejects. `token` cancels. */
  run(request: vscode.TestRunRequest, token: vscode.CancellationToken, extras?: RunExtras): Promise<void>;
  /** The settings and the build configuration that a run in a checkout would use. It may ask for the latter. */
  toolSearchOf(root: string): Promise<ToolSearch>;
  readonly parts: ExplorerParts;
}

export function registerExplorer(lens: Lens): Explorer {
  const controller = vscode.tests.createTestController('jdkLens', 'JDK Lens');
  const tree = new TestTree(lens, controller);
  const configurations = new ConfigurationChoice(lens.context.workspaceState);
  const runner = new Runner(controller, configurations);
  const profiles = new Profiles(controller, tree, runner);
  const parts: ExplorerParts = {
    state: lens.context.workspaceState,
    log: lens.log,
    controller,
    tree,
    configurations,
    runner,
    profiles,
  };
  lens.context.subscriptions.push(
    controller,
    runner,
    profiles,
    showConfiguration(tree, configurations),
    registerCommands(parts),
    registerTasks(parts),
  );
  const checkoutAt = async (root: string): Promise<CheckoutTree | undefined> =>
    (await tree.checkouts()).find((each) => each.root === root);
  return {
    lens,
    controller,
    tags: { jtreg: new vscode.TestTag('jtreg'), gtest: new vscode.TestTag('gtest') },
    async testsOf(request) {
      const selected = (await tree.selectionsOf(request)).map(
        async ({ tree: { root, catalog }, include, exclude }) => ({
          root,
          ids: await catalog.ask('testIds', { include, exclude }),
        }),
      );
      return Promise.all(selected);
    },
    itemOf: async (root, id) => (await (await checkoutAt(root))?.itemsOf([id]))?.[0],
    run: (request, token, extras) => profiles.run(request, token, extras),
    async toolSearchOf(root) {
      const checkout = await checkoutAt(root);
      if (!checkout) throw new UserError(`${root} is no longer open.`);
      const name = await configurations.forRun(checkout);
      const configuration = (await configurationsOf(checkout)).find((each) => each.name === name);
      return { root, configuration, settings: runSettingsOf(checkout) };
    },
    parts,
  };
}
