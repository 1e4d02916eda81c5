import * as vscode from 'vscode';
import type { Lens } from '../lens';
import type { CheckoutTree } from './checkout-tree';
import { TestTree } from './tree';

/** The tests that a request selects in one checkout. */
export interface SelectedTests {
  /** The checkout's root. */
  readonly root: string;
  /** Test ids: folders and groups are expanded, exclusions are gone, and a method stands alone only if chosen alone. */
  readonly ids: readonly string[];
}

/** What another profile adds to an ordinary run. */
export interface RunExtras {
  /** Further options for jtreg itself. They reach it through an argument file, untouched by make. */
  readonly jtregOptions?: readonly string[];
  /** Control variables, such as `{ JTREG: 'TEST_MODE=othervm' }`. Their keywords win over the profile's. */
  readonly variables?: Readonly<Record<string, string>>;
  /** Called before make starts, with the run that debug sessions belong to. */
  readonly onStart?: (run: vscode.TestRun) => void;
}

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
  /** The explorer's own run profiles. */
  profiles(): readonly vscode.TestRunProfile[];
}

export function registerExplorer(lens: Lens): Explorer {
  const controller = vscode.tests.createTestController('jdkLens', 'JDK Lens');
  const tree = new TestTree(lens, controller);
  lens.context.subscriptions.push(controller);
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
    run: () => Promise.resolve(),
    profiles: () => [],
  };
}
