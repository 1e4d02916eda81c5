import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseJavaLine } from '../../../server/src/run/debug/java-line';
import { withJvmOption } from '../../../server/src/run/debug/rerun';
import { writeTree } from '../../support/tree';

const jdk = writeTree({ 'bin/java': '', 'bin/jar': '' });

test("a java line runs on the checkout's JDK, whichever it names", () => {
  assert.deepEqual(
    parseJavaLine(`cd 'a b' && LANG=C /opt/jdk/bin/java -Dx="1 2" \\\n Main '$y'`, jdk, '/root'),
    {
      program: `${jdk}/bin/java`,
      args: ['-Dx=1 2', 'Main', '$y'],
      cwd: '/root/a b',
      env: { LANG: 'C' },
    },
  );
  assert.deepEqual(parseJavaLine('jumble -v', jdk, '/root').args, ['jumble', '-v']);
});

test('another tool of the JDK takes the agent after -J', () => {
  const { program, args } = withJvmOption(parseJavaLine('jar tf a.jar', jdk, '/root'), '-agent');
  assert.deepEqual([program, args], [`${jdk}/bin/jar`, ['-J-agent', 'tf', 'a.jar']]);
});

test('what only a shell could do is refused', () => {
  assert.throws(() => parseJavaLine('java -cp $HOME A', jdk, '/'), /write out \$HOME/);
  for (const line of ['java A | less', 'java A > log', 'javac A.java && java A'])
    assert.throws(() => parseJavaLine(line, jdk, '/'), /Give one java command/);
});
