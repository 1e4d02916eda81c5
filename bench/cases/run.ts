import assert from 'node:assert/strict';
import { findCheckout } from '../../server/src/checkout/find';
import { Controls } from '../../server/src/core/control-variables';
import { testsBelow } from '../../server/src/jtreg/finder/list';
import { commandOf } from '../../server/src/run/execute/command';
import { planRun } from '../../server/src/run/plan/planner';
import { jdk25, realCheckout } from '../../test/support/real';
import { run } from '../../test/support/run';
import { jtregHome, writeTree } from '../../test/support/tree';
import { percentile, seconds, type Benchmark } from '../measure';

const pairs = 7;

/** The first test of each of 20 folders, among those that are one small class with no action of its own. */
function scatteredTests(root: string) {
  const checkout = findCheckout(root)!;
  const byFolder = new Map<string, string>();
  for (const { name, id, description } of testsBelow(checkout, checkout.resolve('test/jdk/java/util'))) {
    const isSimple =
      !id && description?.tags.every((tag) => ['test', 'bug', 'summary', 'author'].includes(tag.name));
    const folder = name.split('/')[4];
    if (isSimple && /^[A-Z]\w+$/.test(folder) && !byFolder.has(folder)) byFolder.set(folder, name);
  }
  return [...byFolder.values()].slice(0, 20);
}

export const benchmark: Benchmark = {
  needs: { JDK_CHECKOUT: realCheckout, JDK25_HOME: jdk25 },

  async run() {
    const root = realCheckout!;
    const request = {
      target: 'test-prebuilt',
      variables: { OUTPUTDIR: writeTree() },
      settings: { jdkHome: jdk25, jtregHome, keepsClasses: false },
    } as const;
    const tests = scatteredTests(root);

    // From a checkout that has read nothing yet, to the last result.
    const ours = async (include: string[]) => {
      const start = performance.now();
      const { results } = await run(root, { ...request, include });
      assert.equal(
        results.filter(({ status, cause }) => !cause && status !== 'errored').length,
        include.length,
      );
      return (performance.now() - start) / 1000;
    };
    const plan = planRun(findCheckout(root)!, { ...request, include: [tests[0]] });
    const [make, target, , ...variables] = await commandOf(
      plan,
      plan.launches[0],
      new Controls(plan.launches[0].variables, {}),
    );
    // Node's pipes are sockets. A bash that has one for its input takes itself for a remote shell and may read
    // ~/.bashrc, in each of the many shells that make starts. In a terminal none does.
    const terminal = (words: string[]) =>
      seconds(make, [target, `TEST=${words.join(' ')}`, ...variables], {
        cwd: root,
        stdio: ['ignore', 'pipe', 'pipe'],
      });

    // The first run fills make's own cache of the test groups.
    await ours([tests[0]]);
    const one = { ours: [] as number[], terminal: [] as number[] };
    for (let pair = 0; pair < pairs; pair++) {
      one.terminal.push(terminal([tests[0]]));
      one.ours.push(await ours([tests[0]]));
    }
    return [
      {
        work: 'run one test',
        ours: percentile(one.ours, 0.5),
        unit: 's',
        peer: { name: 'the same line in a terminal', value: percentile(one.terminal, 0.5) },
        target: 'at most 5% more',
      },
      {
        work: `run ${tests.length} scattered files`,
        ours: await ours(tests),
        unit: 's',
        peer: { name: '`TEST="a b c …"`', value: terminal(tests) },
        target: '3 times faster',
      },
    ];
  },
};
