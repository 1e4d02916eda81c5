// Runs on a JDK that was really built, through its own make. It edits the checkout, and takes most of an hour.
import assert from 'node:assert/strict';
import path from 'node:path';
import { after, describe, test } from 'node:test';
import type { Failure } from '../../server/src/run/events';
import type { RunRequest } from '../../server/src/run/request';
import { crashingTest, gtestsOfEachKind } from '../support/crashes';
import { Edits } from '../support/edits';
import { builtCheckout, needs, realBuild, realCheckout } from '../support/real';
import { mainTest, run } from '../support/run';

describe('a built JDK', needs(builtCheckout), () => {
  const root = realCheckout!;
  const edits = new Edits(root);
  const runHere = (include: string[], rest: Partial<RunRequest> = {}) =>
    run(root, { include, configuration: realBuild!.name, ...rest });
  const only = { target: 'test-only' } as const;
  const placeOf = ({ location }: Pick<Failure, 'location'>) =>
    location && `${path.basename(location.path)}:${location.line + 1}`;
  const wasKept = (notices: string[]) =>
    notices.find((notice) => notice.startsWith('Kept'))?.replace(/.* of the (.*)\./, '$1');
  const gtestFile = 'test/hotspot/gtest/lens/test_lens.cpp';
  const sees = 'test/jdk/lens/SeesEdits.java';

  after(() => edits.undo());

  test('test-only runs a /native test, and a method of a JUnit test', async () => {
    const native = 'test/hotspot/jtreg/native_sanity/JniVersion.java';
    const nested = 'test/jdk/lens/Nests.java';
    edits.write({
      [nested]: `/* @test\n @run junit Nests */ import java.nio.*; import java.util.*; import org.junit.jupiter.api.*;
        import org.junit.jupiter.params.*; import org.junit.jupiter.params.provider.*;
        public class Nests { @Test void other() { throw new Error(); }
          static List<Arguments> pairs() { return List.of(Arguments.of(ByteBuffer.allocate(1), Map.entry(1, 2))); }
          @Nested class Inner { @ParameterizedTest @MethodSource("Nests#pairs") void each(ByteBuffer b, Map.Entry<?, ?> e) {} } }`,
    });
    const { statuses, result, output } = await runHere([native, `${nested}?Inner.each`], only);
    const expected = {
      [native]: 'passed',
      [`${nested}?Inner.each`]: 'passed',
      [`${nested}?Inner.each[1]`]: 'passed',
    };
    assert.deepEqual(statuses, expected, output);
    assert.match(result(`${nested}?Inner.each`).output!, /JUnit Tests: found 1,/);
  });

  test('a crash shows at the line of the test, with native and Java frames, in any JVM', async () => {
    const [own, agent, child] = ['Pokes', 'InAgent', 'InChild'].map((name) => `test/jdk/lens/${name}.java`);
    const starts = `Process p = new ProcessBuilder(System.getProperty("test.jdk") + "/bin/java", "-XX:-CreateCoredumpOnCrash",
      "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED", "-cp", System.getProperty("test.classes"), "Pokes").inheritIO().start();
      if (p.waitFor() != 0) throw new Error("the child failed");`;
    const tags = '@modules java.base/jdk.internal.misc\n * @build Pokes\n * @run main';
    edits.write({
      [own]: crashingTest,
      [agent]: mainTest('InAgent', 'Pokes.poke(8);', `${tags} InAgent`),
      [child]: mainTest('InChild', starts, `${tags}/othervm InChild`),
    });
    const { statuses, result } = await runHere([own, agent, child], {
      ...only,
      variables: { JTREG: 'VM_OPTIONS=-XX:-CreateCoredumpOnCrash' },
    });
    assert.deepEqual(statuses, {
      [own]: 'failed: crash',
      [agent]: 'errored: crash',
      [child]: 'failed: crash',
    });
    assert.deepEqual(
      [own, agent, child].map((id) => placeOf(result(id).failures[0])),
      ['Pokes.java:16', 'InAgent.java:8', 'Pokes.java:16'],
    );
    const [{ message, stack }] = result(own).failures;
    assert.match(message, /^The JVM crashed: SIGSEGV/);
    const places = stack!.map(placeOf).join(' ');
    assert.match(places, /unsafe\.cpp:\d+ .*Unsafe\.java:\d+ Unsafe\.java:\d+ Pokes\.java:16 Pokes\.java:11/);
  });

  test('kept classes give the result of a clean run after each kind of edit', async () => {
    const id = 'test/jdk/lens/UsesLibrary.java';
    const limit = (value: number) => ({
      'test/jdk/lens/lib/Limits.java': `public class Limits { public static final int MOST = ${value}; }`,
    });
    const source = (remark: string) =>
      mainTest(
        'UsesLibrary',
        `if (Gauge.most() != 1) throw new Error("${remark}");`,
        '@requires vm.debug == true\n * @library lib\n * @build Gauge\n * @run main UsesLibrary',
      );
    edits.write({
      ...limit(1),
      'test/jdk/lens/lib/Gauge.java':
        'public class Gauge { public static int most() { return Limits.MOST; } }',
      [id]: source('first'),
    });
    const again = async () => {
      const { statuses, notices } = await runHere([id], only);
      return `${statuses[id]}, kept: ${wasKept(notices)}`;
    };
    assert.match(await again(), /^passed/);
    edits.write({ [id]: source('second') });
    assert.equal(await again(), "passed, kept: test's libraries");
    edits.write(limit(2));
    assert.equal(await again(), 'failed, kept: @requires helpers');
    edits.replace(
      'test/jtreg-ext/requires/VMProps.java',
      /map\.put\("vm\.debug", .*/,
      'map.put("vm.debug", () -> "false");',
    );
    assert.match(await again(), /^skipped: filtered, kept: test's libraries/);
    edits.undo();
  });

  test('the tests of the build system run through their own target', async () => {
    const { statuses, output } = await runHere(['make:copy-files']);
    assert.deepEqual(statuses, { 'special:make:copy-files': 'passed' }, output);
  });

  test('a build that fails shows its line', async () => {
    const file = 'src/jdk.net/share/classes/jdk/net/Sockets.java';
    const line = edits.replace(file, /public class Sockets \{/, '$& int broken = "";');
    const { end, result } = await runHere(['test/jdk/java/util/ArrayList/AddAll.java'], {
      target: 'exploded-test',
    });
    edits.undo();
    assert.equal(end, 'build-failed');
    assert.equal(
      placeOf(result('test/jdk/java/util/ArrayList/AddAll.java').failures[0]),
      `Sockets.java:${line + 1}`,
    );
  });

  test('exploded-test and test see an edit to a Java and to a HotSpot source, and keep nothing', async () => {
    edits.replace(
      'src/jdk.net/share/classes/jdk/net/Sockets.java',
      /public class Sockets \{/,
      '$& /** Added. */ public static final int ADDED = 7;',
    );
    edits.replace(
      'src/hotspot/share/runtime/abstract_vm_version.cpp',
      /::vm_vendor\(\) \{/,
      '$& if (_vm_major_version > 0) return "edited";',
    );
    const checks =
      'if (jdk.net.Sockets.ADDED != 7 || !System.getProperty("java.vm.vendor").equals("edited")) throw new Error();';
    edits.write({ [sees]: mainTest('SeesEdits', checks), [gtestFile]: gtestsOfEachKind });
    assert.deepEqual((await runHere([sees], only)).statuses, { [sees]: 'failed: compilation' });
    for (const target of ['exploded-test', 'test'] as const) {
      const { statuses, notices, output } = await runHere([sees], { target });
      assert.deepEqual(statuses, { [sees]: 'passed' }, output);
      assert.equal(wasKept(notices), undefined);
    }
  });

  test('each gtest macro gets its result, selected by its source, and the run goes on after each crash', async () => {
    const { statuses, result, starts, output } = await runHere([gtestFile], {
      ...only,
      variables: { GTEST: 'VM_OPTIONS=-XX:-CreateCoredumpOnCrash' },
    });
    const names = {
      passed: `Lens.plain Lens.child_other_vm Lens.expected_vm_assert Lens.worded_vm_assert Lens.fatal_vm_assert LensFixture.plain
        LensFixture.started_vm Some/LensValues.small/0 LensTypes.sized LensTypes/0.sized LensTypes/1.sized`,
      failed: 'Lens.differs_vm LensValues.small Some/LensValues.small/1',
      'failed: crash': 'Lens.segfaults_vm Lens.asserts_vm Lens.child_segfaults_other_vm',
    };
    const expected = Object.entries(names).flatMap(([status, list]) =>
      list.split(/\s+/).map((name) => [`gtest:${name}`, status]),
    );
    assert.deepEqual(statuses, Object.fromEntries(expected), output);
    assert.equal(starts, 3);
    const crashes = ['segfaults_vm', 'asserts_vm', 'child_segfaults_other_vm'].map(
      (name) => result(`gtest:Lens.${name}`).failures[0],
    );
    // An optimised build inlines the call that asserts, so its log has no frame in the test. The test's first line stands in.
    const lines = [11, realBuild.debugLevel === 'slowdebug' ? 15 : 13, 18];
    assert.deepEqual(
      crashes.map(placeOf),
      lines.map((line) => `test_lens.cpp:${line}`),
    );
    assert.match(crashes[1].message, /^The JVM crashed: assert\(.*\) failed: illegal index/);
    assert.match(placeOf(crashes[1].stack![0])!, /^growableArray\.hpp:/);
  });

  const lacksShenandoah = realBuild?.features.server?.includes('shenandoahgc') === false;
  test(
    'a gtest of a collector that is left out says so',
    needs({ 'a build without Shenandoah': lacksShenandoah ? 'yes' : undefined }),
    async () => {
      const { results } = await runHere(['test/hotspot/gtest/gc/shenandoah'], only);
      assert.deepEqual(
        new Set(results.map(({ summary }) => summary)),
        new Set([`The configuration ${realBuild!.name} lacks the JVM feature shenandoahgc.`]),
      );
    },
  );

  test('after the edits are undone, test builds the JDK as it was', async () => {
    edits.undo();
    edits.write({
      [sees]: mainTest(
        'SeesEdits',
        'if (System.getProperty("java.vm.vendor").equals("edited")) throw new Error();',
      ),
    });
    assert.deepEqual((await runHere([sees])).statuses, { [sees]: 'passed' });
  });
});
