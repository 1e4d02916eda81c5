// What jtreg has compiled is kept from run to run, and each result must be that of a clean run.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import type { RunRequest } from '../../../server/src/run/request';
import { mainTest, run } from '../../support/run';
import { copySampleJdk, javaHome, writeTree } from '../../support/tree';

const id = 'test/jdk/k/Uses.java';
const tags = '@requires answer == 42\n * @library /lib\n * @build p.Gauge p.ByName\n * @run main Uses';
const body = 'Class.forName("p.ByName"); if (p.Gauge.most() != 1) throw new Error();';
const helper = (value: string) =>
  `public class Props implements java.util.concurrent.Callable<java.util.Map<String, String>> {
     public java.util.Map<String, String> call() { return java.util.Map.of("answer", "" + ${value}); } }`;
const constant = (name: string, value: number) =>
  `package p; public class ${name} { public static final int VALUE = ${value}; }`;

function tree() {
  const root = copySampleJdk();
  const settings =
    'requires.extraPropDefns=../ext/Props.java\nrequires.extraPropDefns.libs=../ext/p\nrequires.properties=answer\n';
  fs.appendFileSync(path.join(root, 'test/jdk/TEST.ROOT'), settings);
  const write = (files: Record<string, string>) => void writeTree(files, root);
  write({
    'test/ext/Props.java': helper('p.Answer.VALUE'),
    'test/ext/p/Answer.java': constant('Answer', 42),
    'test/jdk/lib/p/Gauge.java':
      'package p; public class Gauge { public static int most() { return Limits.VALUE; } }',
    'test/jdk/lib/p/Limits.java': constant('Limits', 1),
    'test/jdk/lib/p/ByName.java': constant('ByName', 0),
    [id]: mainTest('Uses', body, tags),
  });
  /** Gives the status, and what jtreg did not have to compile. */
  const again = async (request: Partial<RunRequest> = {}) => {
    // Nothing is kept of a file that changed in the very millisecond in which the run began.
    await setTimeout(5);
    const { result, notices } = await run(root, { include: [id], ...request });
    const { status, files } = result(id);
    const hasLibraries =
      files?.jtr !== undefined && !fs.readFileSync(files.jtr, 'utf8').includes('Library /lib:');
    assert.equal(hasLibraries, files !== undefined && notices.join().includes('libraries'));
    return [
      status,
      ...(notices.join().includes('helpers') ? ['helpers'] : []),
      ...(hasLibraries ? ['libraries'] : []),
    ].join(' ');
  };
  return { root, write, again };
}

test('an edit to a test, to its tags, to a library or to a constant compiles what a clean run would differ in', async () => {
  const { root, write, again } = tree();
  assert.equal(await again(), 'passed');
  write({ [id]: mainTest('Uses', `${body} throw new Error("edited");`, tags) });
  assert.equal(await again(), 'failed helpers libraries');
  write({ [id]: mainTest('Uses', body, tags.replace(' p.ByName', '')) });
  assert.equal(await again(), 'failed helpers');
  write({ [id]: mainTest('Uses', body, tags) });
  assert.equal(await again(), 'passed helpers');

  // The new content has the size and the modification time of the old.
  const limits = path.join(root, 'test/jdk/lib/p/Limits.java');
  const { atime, mtime } = fs.statSync(limits);
  fs.writeFileSync(limits, constant('Limits', 2));
  fs.utimesSync(limits, atime, mtime);
  assert.equal(await again(), 'failed helpers');
  fs.rmSync(limits);
  assert.equal((await run(root, { include: [id] })).statuses[id], 'failed: compilation');
});

test('an edit to a helper or another JDK ends the keeping, and so do damage and the setting', async () => {
  const { root, write, again } = tree();
  assert.equal(await again(), 'passed');
  assert.equal(await again({ settings: { keepsClasses: false } }), 'passed');
  assert.equal(await again({ variables: { JTREG: `OPTIONS=-cpa:${root}` } }), 'passed');
  write({ 'test/ext/p/Answer.java': constant('Answer', 41) });
  assert.equal(await again(), 'skipped');
  write({ 'test/ext/p/Answer.java': constant('Answer', 42) });
  assert.equal(await again(), 'passed libraries');

  const store = path.join(root, 'build/sample/make-support/jdk-lens/kept');
  const kept = fs.readdirSync(store, { recursive: true, encoding: 'utf8' });
  fs.truncateSync(
    path.join(
      store,
      kept.find((file) => file.endsWith('Gauge.class'))!,
    ),
    10,
  );
  assert.equal(await again(), 'passed helpers');

  // This JDK is the same but for its release file, which a build writes anew.
  const image = path.join(root, 'build/sample/images/jdk');
  fs.rmSync(image);
  fs.mkdirSync(image);
  for (const name of ['bin', 'lib']) fs.symlinkSync(path.join(javaHome(), name), path.join(image, name));
  fs.copyFileSync(path.join(javaHome(), 'release'), path.join(image, 'release'));
  assert.equal(await again({ target: 'test-only' }), 'passed');
});

test('libraries are not kept if the test runs code before it builds them, or changes their classes', async () => {
  const { write, again } = tree();
  const absent =
    'try { Class.forName("p.ByName"); } catch (ClassNotFoundException e) { return; } if (args.length == 0) throw new Error();';
  write({
    [id]: mainTest(
      'Uses',
      absent,
      '@library /lib\n * @run main/othervm Uses\n * @build p.ByName\n * @run main Uses built',
    ),
  });
  assert.deepEqual([await again(), await again()], ['passed', 'passed helpers']);
  const deletes =
    'java.nio.file.Files.delete(java.nio.file.Path.of(p.Gauge.class.getResource("Limits.class").toURI()));';
  write({ [id]: mainTest('Uses', deletes, tags) });
  assert.deepEqual([await again(), await again()], ['passed helpers', 'passed helpers']);
});

test('what another JDK compiled is kept for as long as that JDK compiles', async () => {
  const { again } = tree();
  const link = path.join(writeTree({}), 'compiler');
  fs.symlinkSync(javaHome(), link);
  const variables = { JTREG: `OPTIONS=-compilejdk:${link}` };
  assert.equal(await again({ variables }), 'passed');
  assert.equal(await again({ variables }), 'passed helpers libraries');
  assert.equal(await again(), 'passed');
});
