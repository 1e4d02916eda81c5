// released.json lists the names that users may have written down. Names are added to it with a release, and never removed.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import manifest from '../../package.json';
import { allRules } from '../../server/src/check/rules';
import { copySampleJdk, javaHome, jdkLens, jtregHome, sampleJdk } from '../support/tree';
import released from './released.json';

const { commands, configuration, debuggers, taskDefinitions, languages } = manifest.contributes;

function assertKept(old: string[], now: string[]) {
  assert.ok(old.length > 0);
  assert.deepEqual(
    old.filter((name) => !now.includes(name)),
    [],
  );
}

test("the editor's commands, settings, debuggers, tasks and languages are kept", () => {
  assertKept(
    released.commands,
    commands.map(({ command }) => command),
  );
  for (const [name, type] of Object.entries(released.settings))
    assert.deepEqual(configuration.properties[name]?.type, type, name);
  assertKept(
    released.debuggers,
    debuggers.map(({ type }) => type),
  );
  assertKept(released.taskFields, Object.keys(taskDefinitions[0].properties));
  assertKept(
    released.languages,
    languages.map(({ id }) => id),
  );
});

test('each command takes each of its flags', () => {
  for (const [command, flags] of Object.entries(released.flags)) {
    assert.match(jdkLens([command, '--help']).stdout, new RegExp(`^(Usage: )?jdk-lens ${command}`));
    // The parser stops at the first flag that it does not know, and that must be the last one here.
    for (const flag of flags) {
      const { stderr } = jdkLens(
        [command, ...(flag === '--fix' ? [flag] : [flag, 'x']), '--no-such-flag'],
        sampleJdk,
      );
      assert.match(stderr, /--no-such-flag/, `${command} ${flag}`);
    }
  }
});

test('rule names and test ids are kept', () => {
  assertKept(released.rules, Object.keys(allRules));
  assertKept(released.testIds, jdkLens(['list'], sampleJdk).stdout.split('\n'));
});

test('the fields of JSON are kept', () => {
  const first = (...args: string[]) =>
    Object.keys(JSON.parse(jdkLens([...args, '--format', 'json'], copySampleJdk()).stdout)[0]);
  assertKept(released.findingFields, first('check'));
  assertKept(
    released.verdictFields,
    first('verify-modules', 'test/jdk/sample/Passes.java', '--jdk', javaHome(), '--jtreg', jtregHome),
  );
});
