import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { withAgent, withoutAgent } from '../../../../server/src/run/debug/agent';
import { isExact, parseRerun } from '../../../../server/src/run/debug/rerun';
import { rerunScripts } from '../../../../server/src/run/stored/rerun';
import { javaHome, jtregHome, writeTree } from '../../../support/tree';

const echo = `/* @test
 * @run main/othervm -Dplain=it's -Dodd=a$b'c Echo one 'two'
 * @run main Echo
 * @run shell nothing.sh
 */
public class Echo {
    public static void main(String[] args) {
        System.out.println(String.join("|", args));
        for (String name : "plain odd spaced test.src".split(" ")) System.out.println(System.getProperty(name));
        System.out.println(System.getenv("GREETING"));
    }
}`;

test('the commands of a real result do what jtreg did, quotes and spaces and all', async () => {
  const root = writeTree({
    "it's here/TEST.ROOT": '',
    "it's here/Echo.java": echo,
    "it's here/nothing.sh": 'true',
  });
  const suite = path.join(root, "it's here");
  const options = [
    '-agentvm',
    '-noreport',
    '-retain:fail',
    `-jdk:${javaHome()}`,
    '-e:GREETING=a b',
    '-javaoption:-Dspaced=x y',
  ];
  spawnSync(`${javaHome()}/bin/java`, ['-jar', `${jtregHome}/lib/jtreg.jar`, ...options, 'Echo.java'], {
    cwd: suite,
  });
  const [compile, othervm, agentvm, shell] = (await rerunScripts(`${suite}/JTwork/Echo.jtr`)).map(
    ({ script }) => parseRerun(script),
  );
  const outputOf = ({ program, args, cwd, env }: NonNullable<typeof othervm>) => {
    fs.mkdirSync(cwd, { recursive: true });
    return spawnSync(program, args, { cwd, env, encoding: 'utf8' }).stdout;
  };
  assert.equal(path.basename(compile!.program), 'javac');
  assert.equal(outputOf(othervm!), `one|'two'\nit's\na$b'c\nx y\n${suite}\na b\n`);
  assert.equal(outputOf(agentvm!), `\nnull\nnull\nnull\n${suite}\na b\n`, 'jtreg leaves the options out');
  assert.deepEqual([othervm!, agentvm!].map(isExact), [true, false]);
  assert.equal(shell, undefined);
});

test('the command of a debugged run loses the agent, whose port is gone', async () => {
  for (const actionTypes of [[], ['driver'], ['driver', 'compile']]) {
    for (const childJvms of [false, true]) {
      await withAgent(
        { port: 1, actionTypes, childJvms, folder: writeTree(), toMake: (file) => file },
        async (options) => {
          const words = options.slice(1).flatMap((option) => option.replace(/^-\w+:/, '').split(' '));
          const left = childJvms ? ['-Djdk.lens.debug=true'] : [];
          assert.deepEqual(withoutAgent(['--enable-preview', ...words, 'Main']), [
            '--enable-preview',
            ...left,
            'Main',
          ]);
        },
      );
    }
  }
});
