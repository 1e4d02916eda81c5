import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { checkPaths } from '../../../server/src/check/check-pool';
import { FileChecker } from '../../../server/src/check/file-checker';
import { defaultSettings } from '../../../server/src/core/settings';
import { seeded } from '../../support/property';
import { writeTree } from '../../support/tree';

const described = (name: string, tags: string, code = '') =>
  `/* @test\n${tags}\n */ public class ${name} { public static void main(String[] a) { ${code} } }`;

/** Each file has these contents to choose from. The findings of most depend on other files, in other batches. */
const versions: Record<string, string[]> = {
  'jdk-lens.json': ['{ "rules": { "jtreg/*": "info" } }', '{ "ignore": ["test/jdk/z"] }'],
  'src/hotspot/share/runtime/globals.hpp': [
    'product(bool, UseA, true, "a")',
    'develop(bool, UseA, true, "a")',
    'product(bool, UseB, true, "b")',
  ],
  'src/java.base/share/classes/module-info.java': ['module java.base { exports p; }', 'module java.base {}'],
  'src/java.base/share/classes/p/Api.java': ['package p; public class Api {}'],
  'test/jdk/TEST.ROOT': ['groups=TEST.groups\nkeys=slow', 'groups=TEST.groups'],
  'test/jdk/TEST.groups': ['one = a/Uses.java z/Flags.java', 'one = m :two'],
  'test/jdk/ProblemList.txt': ['a/Uses.java 1234567 generic-all', 'z/Flags.java#second 1234567 generic-all'],
  'test/jdk/a/Uses.java': [
    described('Uses', '@library /lib\n@build Helper\n@run main Uses', 'new Helper();'),
    described('Uses', '@library /lib\n@run main Helper'),
    described('Uses', '@key slow', 'new p.Api();'),
  ],
  'test/jdk/a/TEST.properties': ['modules=java.base/p', 'modules=java.nope'],
  'test/jdk/lib/Helper.java': [
    'public class Helper {}',
    'public class Helper extends Base {}',
    'public class Helper { p.Api api; }',
  ],
  'test/jdk/lib/Base.java': [
    'public class Base {}',
    'public class Base { public static void main(String[] a) {} }',
  ],
  'test/jdk/z/Flags.java': [
    described('Flags', '@run main/othervm -XX:+UseA Flags'),
    `/* @test id=second */ ${described('Flags', '@library /lib\n@run main Helper')}`,
  ],
};

/** Enough files between the others for a cache, and for several batches. */
const filler = Object.fromEntries(
  Array.from({ length: 520 }, (_, at) => [`test/jdk/${'bm'[at % 2]}/${at}.txt`, '']),
);

test('after any edits, additions and deletions, a cached check gives the findings of a cold one', async (t) => {
  const root = writeTree({
    'make/RunTests.gmk': '',
    ...filler,
    ...Object.fromEntries(Object.entries(versions).map(([file, [first]]) => [file, first])),
  });
  const cache = writeTree();
  const check = async (folder: string) => {
    process.env.JDK_LENS_CACHE = folder;
    return (await checkPaths([path.join(root, 'test')], defaultSettings)).findings;
  };
  const checks = t.mock.method(FileChecker.prototype, 'check');
  const edit = fc.tuple(fc.constantFrom(...Object.keys(versions)), fc.nat(3));
  const seen = new Set<string>();
  let cachedRuns = 0;
  for (const edits of fc.sample(fc.array(edit, { minLength: 1, maxLength: 3 }), seeded(40))) {
    for (const [file, version] of edits) {
      if (version < versions[file].length) writeTree({ [file]: versions[file][version] }, root);
      else if (!file.endsWith('ROOT')) fs.rmSync(path.join(root, file), { force: true });
    }
    // What is younger than a tick of the file system's clock is never kept.
    await delay(60);
    checks.mock.resetCalls();
    const cached = JSON.stringify(await check(cache));
    if (checks.mock.callCount() < 500) cachedRuns++;
    assert.equal(cached, JSON.stringify(await check(writeTree())), JSON.stringify(edits));
    seen.add(cached);
  }
  assert.ok(
    cachedRuns > 5 && seen.size > 10,
    `${cachedRuns} runs used the cache, and ${seen.size} results differed`,
  );
});
