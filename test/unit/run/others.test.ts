import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { findCheckout } from '../../../server/src/checkout/find';
import { templateNameOf } from '../../../server/src/core/test-id';
import { gtestsOf } from '../../../server/src/gtest/discovery';
import { launcherGtests } from '../../../server/src/run/plan/gtest-launcher';
import { loadResults } from '../../../server/src/run/stored/load';
import { run, statusesOf } from '../../support/run';
import { copySampleJdk, jdkLens, writeTree } from '../../support/tree';

const many = Array.from({ length: 60 }, (_, index) => `Many.with_a_rather_long_name_${index}`);

describe('gtests', () => {
  const root = writeTree(
    {
      'test/hotspot/gtest/test_more.cpp': `#include <cstdlib>
#include <string>
#include "unittest.hpp"
TEST(Crash, before) {}
TEST(Crash, aborts) { if (std::getenv("CRASH")) std::abort(); }
TEST(Crash, after) {}
TEST(Text, differs) { EXPECT_EQ(std::string("a\\nb"), std::string("a\\nc")); }
TEST(Flaky, once) { static int runs = 0; EXPECT_NE(1, ++runs); }
TEST(Flaky, aborts_later) { static int runs = 0; if (++runs == 2) std::abort(); }
class Values : public ::testing::TestWithParam<int> {};
TEST_P(Values, small) { EXPECT_LT(GetParam(), 3); }
TEST_P(Values, small_too) {}
INSTANTIATE_TEST_SUITE_P(Some, Values, ::testing::Values(1, 5));
template <typename T> class Types : public ::testing::Test {};
TYPED_TEST_SUITE(Types, ::testing::Types<char>);
TYPED_TEST(Types, sized) {}
struct Untidy : ::testing::Test { static void TearDownTestSuite() { FAIL() << "left a mess"; } };
TEST_F(Untidy, works) {}
${many.map((name) => `TEST(${name.replace('.', ', ')}) {}`).join('\n')}
`,
    },
    copySampleJdk(),
  );

  test('run exactly as selected, in one start of the launcher', async () => {
    const { statuses, starts, result } = await run(root, {
      include: ['gtest:Ring.', 'gtest:RingSize.after_1', 'gtest:Text.differs'],
      exclude: ['gtest:Ring.wraps', 'gtest:Ring.starts_empty_other_vm'],
    });
    assert.equal(starts, 1);
    assert.deepEqual(statuses, {
      'gtest:Ring.wraps_twice_vm': 'passed',
      'gtest:Ring.grows': 'failed',
      'gtest:Ring.large_pages': 'skipped: filtered',
      'gtest:Ring.DISABLED_shrinks': 'skipped: filtered',
      'gtest:Ring.checks_bounds_vm_assert': 'passed',
      'gtest:Ring.on_windows': 'skipped: filtered',
      'gtest:RingSize.after_1': 'passed',
      'gtest:Text.differs': 'failed',
    });
    const [{ expected, actual, location }] = result('gtest:Ring.grows').failures;
    assert.deepEqual([expected, actual], ['5', '4']);
    assert.deepEqual(location, {
      path: path.join(root, 'test/hotspot/gtest/utilities/test_ring.cpp'),
      line: 26,
    });
    assert.equal(result('gtest:Text.differs').failures[0].actual, 'a\nc');
    assert.equal(result('gtest:Ring.large_pages').summary, 'Skipped: no large pages here');
    assert.match(result('gtest:Ring.on_windows').summary, /#if defined\(_WINDOWS\)/);
  });

  test('load from gtest.xml alone', async () => {
    const xml = fs.readFileSync(path.join(root, 'build/sample/test-results/gtest_all_server/gtest.xml'));
    const loaded = await loadResults(findCheckout(root)!, writeTree({ 'gtest.xml': xml }));
    const { status, failures } = loaded.find(({ id }) => id === 'gtest:Ring.grows')!;
    assert.deepEqual([status, failures[0].actual, failures[0].location?.line], ['failed', '4', 26]);
    assert.equal(statusesOf(loaded)['gtest:Ring.large_pages'], 'skipped: filtered');
    assert.equal(loaded.length, 6);
  });

  test('are discovered under the names that the launcher lists', async () => {
    const checkout = findCheckout(root)!;
    const discovered = gtestsOf(checkout).filter(({ condition }) => !condition?.includes('_WINDOWS'));
    const listed = await launcherGtests(checkout, 'sample');
    assert.deepEqual(
      discovered.map(({ name }) => name).sort(),
      [...new Set(listed?.map((name) => templateNameOf(name) ?? name))].sort(),
    );
  });

  test('a crash is blamed on its test, and the launcher starts again for the rest', async () => {
    const request = { include: ['gtest:Crash.'], target: 'test-only' } as const;
    assert.equal((await run(root, request)).statuses['gtest:Crash.after'], 'passed');
    const { statuses, starts, result } = await run(root, request, { environment: { CRASH: '1' } });
    const all = {
      'gtest:Crash.before': 'passed',
      'gtest:Crash.aborts': 'failed: crash',
      'gtest:Crash.after': 'passed',
    };
    assert.deepEqual([statuses, starts], [all, 2]);
    assert.equal(result('gtest:Crash.aborts').failures[0].location!.line, 4);
    assert.deepEqual(
      statusesOf(await loadResults(findCheckout(root)!, path.join(root, 'build/sample'))),
      all,
    );
  });

  test('a parameterized or typed test runs by the name in its source, and one instance by its own', async () => {
    const { statuses } = await run(root, { include: ['gtest:Values.small', 'gtest:Types.sized'] });
    assert.deepEqual(statuses, {
      'gtest:Values.small': 'failed',
      'gtest:Some/Values.small/0': 'passed',
      'gtest:Some/Values.small/1': 'failed',
      'gtest:Types.sized': 'passed',
      'gtest:Types/0.sized': 'passed',
    });
    const one = await run(root, { include: ['gtest:Some/Values.small/0'] });
    assert.deepEqual(one.statuses, { 'gtest:Some/Values.small/0': 'passed' });
  });

  test('a source file selects its gtests', async () => {
    const file = 'test/hotspot/gtest/utilities/test_ring.cpp';
    const listed = jdkLens(['list', file], root).stdout.trim().split('\n');
    assert.ok(listed.includes('gtest:RingSize.after_3') && !listed.includes('gtest:Crash.after'));
    assert.deepEqual(Object.keys((await run(root, { include: [file] })).statuses).sort(), listed.sort());
  });

  test('gtest.xml decides where the output is brief or tells only half', async () => {
    const include = ['gtest:Ring.wraps', 'gtest:Text.differs', 'gtest:Ring.large_pages'];
    const { statuses } = await run(root, {
      include,
      variables: { GTEST: 'REPEAT=1; OPTIONS=--gtest_brief=1' },
    });
    const expected = { [include[0]]: 'passed', [include[1]]: 'failed', [include[2]]: 'skipped: filtered' };
    assert.deepEqual(statuses, expected);
    assert.deepEqual(
      statusesOf(await loadResults(findCheckout(root)!, path.join(root, 'build/sample'))),
      expected,
    );
    const untidy = await run(root, { include: ['gtest:Untidy.works'] });
    assert.match(untidy.result('gtest:Untidy.works').failures[0].message, /left a mess/);
  });

  test('with neither output nor XML, a test is errored and not skipped', async () => {
    const variables = { GTEST: 'OPTIONS=--gtest_brief=1 --gtest_output=json:elsewhere.json' };
    const { statuses } = await run(root, { include: ['gtest:Text.differs'], variables });
    assert.deepEqual(statuses, { 'gtest:Text.differs': 'errored: not-reached' });
  });

  test('a failure stays over repetitions', async () => {
    const { statuses } = await run(root, { include: ['gtest:Flaky.once'], variables: { GTEST: 'REPEAT=3' } });
    assert.deepEqual(statuses, { 'gtest:Flaky.once': 'failed' });
  });

  test('a crash in a later repetition takes back the pass', async () => {
    const id = 'gtest:Flaky.aborts_later';
    const { statuses } = await run(root, { include: [id], variables: { GTEST: 'REPEAT=3' } });
    assert.deepEqual(statuses, { [id]: 'failed: crash' });
  });

  test('a launcher that prints in colours is understood', async () => {
    const include = ['gtest:Ring.wraps', 'gtest:Text.differs'];
    const { statuses } = await run(root, { include }, { environment: { GTEST_COLOR: 'yes' } });
    assert.deepEqual(statuses, { 'gtest:Ring.wraps': 'passed', 'gtest:Text.differs': 'failed' });
  });

  test('a long filter goes through a file, and through a launcher', async () => {
    const include = many.slice(1).map((name) => `gtest:${name}`);
    const { statuses, output } = await run(root, { include, settings: { launcher: ['env'] } });
    assert.match(output, /--gtest_flagfile=/);
    assert.deepEqual(statuses, Object.fromEntries(include.map((id) => [id, 'passed'])));
  });

  test('a filter that matches nothing is not a success', async () => {
    const { statuses, notices } = await run(root, { include: ['gtest:NoSuchSuite'] });
    assert.deepEqual(
      [statuses, notices],
      [{}, ['The gtest launcher ran no test: it has none of these names.']],
    );
  });

  test('a failed build is reported at its error, and nothing is green', async () => {
    const source = path.join(root, 'src/hotspot/share/utilities/ring.cpp');
    fs.writeFileSync(source, '\nint broken = ;\n');
    const { end, statuses, result } = await run(root, {
      include: ['gtest:Ring.wraps', 'test/jdk/sample/Passes.java'],
    });
    assert.equal(end, 'build-failed');
    assert.deepEqual(Object.values(statuses), ['errored: not-reached', 'errored: not-reached']);
    const [{ message, location }] = result('gtest:Ring.wraps').failures;
    assert.match(message, /^The build failed: .*ring\.cpp:2: expected/);
    assert.deepEqual([location?.path, location?.line], [source, 1]);
  });
});

test('special tests go by their exit codes', async () => {
  const root = copySampleJdk();
  const { statuses, result } = await run(root, { include: ['make-keywords', 'special:make:no-such-test'] });
  assert.deepEqual(statuses, { 'special:make:keywords': 'passed', 'special:make:no-such-test': 'failed' });
  assert.match(result('special:make:no-such-test').summary, /^Exit code 2/);
  const loaded = await loadResults(findCheckout(root)!, path.join(root, 'build/sample'));
  assert.deepEqual(statusesOf(loaded), { 'special:make:keywords': 'passed' });
});

test('a keyword that make rejects is named, and is no failed build', async () => {
  const { end, notices, statuses } = await run(copySampleJdk(), {
    include: ['test/jdk/sample/Passes.java'],
    variables: { JTREG: 'JOB=2' },
  });
  assert.equal(end, 'broken');
  assert.match(notices[0], /^make stopped with exit code 2: JOB=2 is not a valid keyword for JTREG/);
  assert.deepEqual(Object.values(statuses), ['errored: not-reached']);
});

test('coverage counts only if this run wrote it', async () => {
  const root = copySampleJdk();
  const file = 'build/sample/test-results/jcov-output/result.xml';
  fs.appendFileSync(path.join(root, 'test/make/TestMake.gmk'), `\ncover:\n\ttouch ${file}\n`);
  fs.utimesSync(path.join(writeTree({ [file]: '' }, root), file), 1, 1);
  assert.deepEqual((await run(root, { include: ['make-keywords'] })).coverageFiles, []);
  assert.deepEqual((await run(root, { include: ['make-cover'] })).coverageFiles, [path.join(root, file)]);
});
