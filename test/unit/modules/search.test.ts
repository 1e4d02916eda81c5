import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { findCheckout } from '../../../server/src/checkout/find';
import { sourceGraphOf } from '../../../server/src/modules/reading/source-graph';
import { guessesIn } from '../../../server/src/modules/running/guess';
import type { Outcome } from '../../../server/src/modules/running/outcome';
import { Search } from '../../../server/src/modules/running/search';
import { moduleSources } from '../../support/modules';
import { seeded, textOf } from '../../support/property';
import { writeTree } from '../../support/tree';

const graph = sourceGraphOf(findCheckout(writeTree({ ...moduleSources, 'make/RunTests.gmk': '' }))!);
const names = graph.modules.map(({ name }) => name);

const passed: Outcome = { status: 'passed', summary: '', text: '' };
const failed = (text = ''): Outcome => ({ status: 'failed', summary: 'It failed.', text });

/** Searches, with `run` giving the outcome on an image, or on the full JDK. */
function search(
  granted: string[],
  run: (image: Set<string> | undefined, count: number) => Outcome,
  among = graph,
) {
  const steps = new Search(among, { granted, suspects: () => [] }).conclude();
  let runs = 0;
  let step = steps.next();
  while (!step.done) step = steps.next(run(step.value && among.closure(step.value), runs++));
  return { ...step.value, runs };
}

test('finds exactly the modules that a silent test lacks', () => {
  fc.assert(
    fc.property(fc.subarray(names), fc.subarray(names), (granted, needed) => {
      const { missing } = search(granted, (image) =>
        needed.every((name) => image?.has(name) ?? true) ? passed : failed(),
      );
      const present = graph.closure(granted);
      assert.deepEqual(missing, graph.roots(needed.filter((name) => !present.has(name))));
    }),
    seeded(),
  );
});

test('a failure that names its module takes three runs', () => {
  const text = 'java.lang.NoClassDefFoundError: java/sql/Date';
  const result = search([], (image) => ((image?.has('java.sql') ?? true) ? passed : failed(text)));
  assert.deepEqual(result, { verdict: 'missing-modules', missing: ['java.sql'], reason: text, runs: 3 });
});

test('a module that is named and not needed is dropped', () => {
  const text = 'caught java.lang.ClassNotFoundException: java.sql.Date';
  assert.deepEqual(
    search([], (image) => ((image?.has('java.xml') ?? true) ? passed : failed(text))).missing,
    ['java.xml'],
  );
});

test('one failure by chance blames no module', () => {
  const { verdict, reason } = search([], (_, count) => (count === 0 ? failed() : passed));
  assert.equal(verdict, 'ok');
  assert.match(reason, /flaky/);
});

test('a test that any limit breaks has no verdict on its modules', () => {
  assert.equal(search([], (image) => (image ? failed() : passed)).verdict, 'not-run');
});

test('a search that does not settle ends, and blames no module', () => {
  const many = Array.from({ length: 80 }, (_, at) => `jdk.m${at}`);
  const declarations = many.map((name) => [
    `src/${name}/share/classes/module-info.java`,
    `module ${name} {}`,
  ]);
  const root = writeTree({ ...Object.fromEntries(declarations), 'make/RunTests.gmk': '' });
  const result = search(
    [],
    (image) => (many.every((name) => image?.has(name) ?? true) ? passed : failed()),
    sourceGraphOf(findCheckout(root)!),
  );
  assert.deepEqual(result, {
    verdict: 'not-run',
    missing: [],
    reason: '60 runs did not settle what it needs.',
    runs: 60,
  });
});

test('what the harness misses is granted', () => {
  const text = 'java.lang.NoClassDefFoundError: java/sql/Date\n\tat org.testng.Runner.run(Runner.java:1)';
  assert.equal(
    search([], (image) => ((image?.has('java.sql') ?? true) ? passed : failed(text))).verdict,
    'ok',
  );
});

test('any output gives guesses that are modules', () => {
  const words = [
    'NoClassDefFoundError: ',
    'java/sql/Date',
    'package ',
    'java.sql',
    ' does not exist',
    'Module ',
    ' not found',
  ];
  fc.assert(
    fc.property(textOf(words), (text) =>
      guessesIn(graph, text).every(({ module }) => names.includes(module)),
    ),
    seeded(),
  );
});
