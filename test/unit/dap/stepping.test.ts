import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Debuggee, onEachJdk, program } from '../../support/debuggee';

const main = `
import java.util.List;

public class Main {
    static volatile boolean spinning = true;

    public static int twice(int n) {
        return 2 * n;
    }

    static class Named implements Comparable<Named> {
        public int compareTo(Named other) {
            return 0;
        }
    }

    static void plain() {
        int a = twice(1);
        int b = twice(a);
        System.out.println(b);
    }

    static void indirect() throws Exception {
        var method = Main.class.getMethod("twice", int.class);
        Object[] arguments = {4};
        Comparable<Named> named = new Named();
        List<Integer> list = List.of(1);
        method.invoke(null, arguments);
        named.compareTo(null);
        list.forEach(n -> {
            twice(n);
        });
    }

    static void spin() {
        System.out.println("spinning");
        while (spinning) {}
    }

    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "plain" -> plain();
            case "indirect" -> indirect();
            case "spin" -> spin();
        }
    }
}`;

const virtual = `
public class Main {
    public static void main(String[] args) throws Exception {
        Thread.ofVirtual().name("light").start(() -> {
            int before = 41;
            Thread.yield();
            System.out.println(before + 1);
        }).join();
    }
}`;

async function walk(debuggee: Debuggee, ...commands: string[]) {
  const lines = [];
  for (const command of commands) lines.push(await debuggee.go(command));
  return lines;
}

onEachJdk((jdk) => {
  const compiled = program(jdk, { 'Main.java': main });

  test('steps in, out and over, and runs on past the end of main', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['plain']);
    await debuggee.run('int a');
    assert.deepEqual(await walk(debuggee, 'stepIn', 'stepOut', 'next', 'next', 'stepOut', 'stepOut'), [
      'return 2 * n;',
      'int a = twice(1);',
      'int b = twice(a);',
      'System.out.println(b);',
      'case "plain" -> plain();',
      'end',
    ]);
    assert.deepEqual(debuggee.adapter.console, []);
  });

  test('a breakpoint ends a step over', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['plain']);
    await debuggee.run('int b');
    await debuggee.breakAt(['2 * n']);
    assert.deepEqual(await walk(debuggee, 'next', 'continue'), ['return 2 * n;', 'end']);
  });

  test('steps through reflection, bridges and code without sources', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['indirect']);
    await debuggee.run('method.invoke');
    assert.deepEqual(
      await walk(debuggee, 'stepIn', 'stepOut', 'next', 'stepIn', 'stepOut', 'next', 'stepIn'),
      [
        'return 2 * n;',
        'method.invoke(null, arguments);',
        'named.compareTo(null);',
        'return 0;',
        'named.compareTo(null);',
        'list.forEach(n -> {',
        'twice(n);',
      ],
    );
  });

  test("pauses in the program's own thread, where variables can be set but nothing called", async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['spin']);
    await debuggee.adapter.ask('configurationDone');
    await debuggee.printed(/spinning/);
    await debuggee.go('pause');
    assert.equal(debuggee.frames.at(-1)!.name, 'Main.main');
    assert.match(
      await debuggee.shown('Main.twice(1)', debuggee.frames.length - 1),
      /only in a thread that stopped/,
    );
    await debuggee.evaluate('spinning = false', debuggee.frames.length - 1);
    assert.equal(await debuggee.go('continue'), 'end');
  });

  if (jdk.release >= 21) {
    test('stops, steps and calls in a virtual thread', async (t) => {
      const debuggee = await Debuggee.start(t, program(jdk, { 'Main.java': virtual })());
      await debuggee.run('yield');
      const { threads } = (await debuggee.adapter.threadsRequest()).body;
      assert.equal(threads.find(({ id }) => id === debuggee.stop.threadId)?.name, 'light (virtual)');
      assert.ok(threads.some(({ name }) => name === 'main'));
      assert.equal(await debuggee.go('next'), 'System.out.println(before + 1);');
      assert.equal(await debuggee.shown('Thread.currentThread().isVirtual()'), 'true');
      await debuggee.evaluate('before = 99');
      assert.equal(await debuggee.go('continue'), 'end');
      await debuggee.printed(/^100$/m);
    });
  }
});
