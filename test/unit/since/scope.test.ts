import assert from 'node:assert/strict';
import path from 'node:path';
import { before, test } from 'node:test';
import { checkPaths } from '../../../server/src/check/check-pool';
import { defaultSettings } from '../../../server/src/core/settings';
import { loadJavaParser } from '../../../server/src/java/syntax/parser';
import { sinceLanguage } from '../../../server/src/since/language';
import { checkerTest, classes, demo, demoFiles, moduleOf, symbolFiles, type } from '../../support/api';
import { editing } from '../../support/language';
import { checkoutWith, jdkLens, sampleJdk, writeTree } from '../../support/tree';

before(loadJavaParser);

const fresh = 'package p; public interface A {}';

test('only packages that are exported to everyone are API', () => {
  const { checkout } = demo({});
  const handles = (file: string) => sinceLanguage.handles(checkout.resolve(classes, file), checkout);
  assert.deepEqual(['p/A.java', 'p/friend/A.java', 'q/A.java', 'p/A.txt'].map(handles), [
    true,
    false,
    false,
    false,
  ]);
});

test('a package without a package-info.java is skipped', () => {
  const files = { 'module-info.java': '/** @since 9 */ module jdk.demo { exports q; }' };
  assert.deepEqual(demo({}, { file: 'q/A.java', files }).verdicts('package q; public interface A {}'), []);
});

test('the ignore list takes modules, packages and types', () => {
  const verdicts = (name: string) => demo({}, { settings: { sinceIgnore: [name] } }).verdicts(fresh);
  for (const name of ['jdk.demo', 'p', 'p.A']) assert.deepEqual(verdicts(name), [], name);
  for (const name of ['jdk', 'p.AB', 'p.A.B']) assert.deepEqual(verdicts(name), ['A → 21'], name);
});

test("what the checkout's own test excludes is not checked", () => {
  const count = (options: string) => {
    const description = `/*\n * @test\n * @run main/timeout=9 SinceChecker jdk.demo ${options}\n */`;
    const checkout = checkoutWith({
      ...demoFiles(),
      'test/jdk/tools/sincechecker/modules/jdk.demo/T.java': description,
    });
    return editing(sinceLanguage, checkout, `${classes}/p/A.java`).findings(fresh).length;
  };
  assert.deepEqual(['', '--exclude q', '--exclude q p', '--exclude q,p'].map(count), [1, 1, 0, 0]);
});

test('a saved change to the package, the version or the history changes the verdict', () => {
  const { checkout, verdicts } = demo({});
  const save = (files: Record<string, string>) => {
    writeTree(files, checkout.root);
    checkout.files.changed(
      Object.keys(files).map((name) => ({ path: checkout.resolve(name), kind: 'changed' })),
    );
  };
  assert.deepEqual(verdicts(fresh), ['A → 21']);
  save(demoFiles({ 13: type('p/A') }));
  assert.deepEqual(verdicts(fresh), ['A → 13']);
  save({ 'make/conf/version-numbers.conf': 'DEFAULT_VERSION_FEATURE=12' });
  assert.deepEqual(verdicts(fresh), ['A → 12']);
  save({ [`${classes}/p/package-info.java`]: '/** @since 12 */ package p;' });
  assert.deepEqual(verdicts(fresh), []);
});

test('a module that entered the history late is doubted only where that matters', () => {
  const history = symbolFiles({ 11: moduleOf('jdk.demo', 'p') + type('p/A'), 14: type('p/B') });
  const checkout = checkoutWith({ ...demoFiles(), ...history });
  const rules = (name: string, release: number) =>
    editing(sinceLanguage, checkout, `${classes}/p/${name}.java`)
      .findings(`package p; /** @since ${release} */ public interface ${name} {}`)
      .map(({ rule }) => rule);
  assert.deepEqual(rules('A', 9), ['since/incomplete-history']);
  assert.deepEqual(rules('A', 12), ['since/wrong-release', 'since/incomplete-history']);
  assert.deepEqual(rules('B', 14), []);
  assert.deepEqual(rules('B', 9), ['since/wrong-release']);
});

test('a module that the history lacks is said once in a check of many files', async () => {
  const root = writeTree({
    ...demoFiles(),
    ...symbolFiles({}),
    [`${classes}/p/A.java`]: fresh,
    [`${classes}/p/B.java`]: 'package p; /** @since 15 */ public interface B {}',
  });
  const { findings } = await checkPaths([root], defaultSettings);
  assert.deepEqual(
    findings.map(({ severity, rule }) => `${severity} ${rule}`),
    ['info since/incomplete-history'],
  );
  assert.match(findings[0].message, /lacks the module jdk\.demo/);
});

test('a cancelled check of a module stops early, and keeps what it found', async () => {
  const sources = Array.from({ length: 300 }, (_, n) => [
    `${classes}/p/A${n}.java`,
    `package p; public interface A${n} {}`,
  ]);
  const root = writeTree({ ...demoFiles(), ...Object.fromEntries(sources) });
  const abort = new AbortController();
  const options = { signal: abort.signal, progress: () => abort.abort() };
  const { files, findings } = await checkPaths([path.join(root, classes, 'p')], defaultSettings, options);
  assert.ok(files > 0 && files < 300);
  assert.equal(findings.length, files);
});

test('API that only another system has is not taken for new', () => {
  const file = 'src/jdk.demo/windows/classes/p/A.java';
  const { findings } = editing(sinceLanguage, checkoutWith({ ...demoFiles(), [file]: fresh }), file);
  assert.deepEqual(
    findings(fresh).map(({ rule }) => rule),
    ['since/incomplete-history'],
  );
});

test('the command finds the faults of the sample', () => {
  const { status, stdout } = jdkLens(['check', '--format', 'json', 'src'], sampleJdk);
  assert.deepEqual(
    JSON.parse(stdout).map(
      ({ file, rule, message }) => `${path.basename(file)} ${rule} ${message.slice(-2)}`,
    ),
    [
      'Greeter.java since/wrong-release 11',
      'Greeter.java since/missing-tag 21',
      'Greeter.java since/malformed-tag 17',
    ],
  );
  assert.equal(status, 1);
});

test('an unpacked src.zip needs a history, and is one release past it', () => {
  const sources = writeTree({
    'jdk.demo/module-info.java': '/** @since 9 */ module jdk.demo { exports p; }',
    'jdk.demo/p/package-info.java': '/** @since 9 */ package p;',
    'jdk.demo/p/A.java': fresh,
  });
  const check = (...args: string[]) => jdkLens(['check', 'jdk.demo', ...args], sources);
  assert.match(check().stdout, /^.*info: These sources have no API history.*--api-history.*\n1 info\n$/);
  assert.match(check('--api-history', writeTree(demoFiles())).stdout, /A\.java.* should be 21 /);
  const { status, stderr } = check('--api-history', writeTree());
  assert.match(stderr, /cannot be used.* no lib\/ct\.sym/);
  assert.equal(status, 2);
});

test("a finding is an error only where a test runs the checker, and today's checker wants a number", () => {
  const judged = (tag: string, files: Record<string, string>) => {
    const checkout = checkoutWith({ ...demoFiles({ 9: type('p/A', []) }), ...files });
    const source = `package p; /** @since 9 */ public interface A { /** @since ${tag} */ void fresh(); }`;
    return editing(sinceLanguage, checkout, `${classes}/p/A.java`)
      .findings(source)
      .map(({ severity, message }) => `${severity}${/checker/.test(message) ? ' by the checker' : ''}`)
      .join();
  };
  const today = { 'test/jdk/tools/sincechecker/SinceChecker.java': '' };
  assert.equal(judged('20', { [checkerTest]: '' }), 'warning');
  assert.equal(judged('20', {}), 'error by the checker');
  for (const tag of ['21.0.2', '21,', '21-ea', '21.', 'JDK21', 'Teapot 2'])
    assert.equal(judged(tag, today), 'error by the checker', tag);
  for (const tag of ['21', '21u1', '21 and later']) assert.equal(judged(tag, today), '', tag);
  assert.equal(judged('21.0.2', {}), '');
  const ignoring = '/* @test @run main SinceChecker jdk.demo --ignoreSince Steppe, Tundra --exclude q */';
  assert.equal(judged('Tundra', { ...today, [checkerTest]: ignoring }), '');
});
