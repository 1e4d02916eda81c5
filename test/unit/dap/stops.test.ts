import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { Debuggee, onEachJdk, program } from '../../support/debuggee';

const main = (release: number) => `
import java.util.*;
import java.util.concurrent.locks.*;

public class Main {
    static final Vector<Integer> shared = new Vector<>();
    static int total;

    static void note(int i) {
        int copy = i;
    }

    static void contend(boolean throwing) throws Exception {
        Thread holder = new Thread(() -> {
            for (int i = 0; i < 100; i++) synchronized (shared) {
                if (!throwing) note(i);
                else try { Integer.parseInt("x"); } catch (NumberFormatException expected) {}
            }
        });
        holder.start();
        for (int i = 0; i < 100; i++) note(i);
        holder.join();
        System.out.println("finished");
    }

    static void block() throws Exception {
        ReentrantLock lock = new ReentrantLock();
        lock.lock();
        synchronized (shared) {
            Thread blocked = new Thread(() -> shared.size(), "blocked"), parked = new Thread(lock::lock, "parked");
            for (Thread each : List.of(blocked, parked)) each.start();
            while (blocked.getState() != Thread.State.BLOCKED || parked.getState() != Thread.State.WAITING) Thread.yield();
            System.exit(0);
        }
    }

    static void oneLine() {
        List.of(1, 2, 3, 4).forEach(x -> total += x);
        for (int i = 0; i < 5; i++) {
            total++;
        }
    }

    static void boom() {
        throw new IllegalStateException("outer", new ArithmeticException("root cause"));
    }

    static String down(int depth) {
        if (depth > 0) down(depth - 1);
        return "depth " + depth;
    }

    static void print() {
        System.out.println("caf\\u00e9".length());
        System.err.print("no line end");
        System.err.flush();
        total = 1;
    }

    static void large() {
        Map<Integer, Integer> map = new HashMap<>();
        for (int n = 0; n < 200_000; n++) map.put(n, n);
        total = map.size();
    }

    static void forever() throws Exception {
        System.out.println("called");
        Thread.sleep(1_000_000);
    }

    public static void main(String[] args) throws Exception {
        String nothing = null;
        switch (args[0]) {
            case "contend" -> contend(args.length > 1);
            case "block" -> block();
            case "oneLine" -> oneLine();
            case "null" -> nothing.length();
            case "cause" -> boom();
            case "virtual" -> ${release >= 21 ? 'Thread.ofVirtual().start(Main::boom).join()' : 'boom()'};
            case "down" -> down(2);
            case "print" -> print();
            case "large" -> large();
        }
    }
}`;

onEachJdk((jdk) => {
  const compiled = program(jdk, { 'Main.java': main(jdk.release) });
  const locals = async (debuggee: Debuggee) => debuggee.rows((await debuggee.scopes())[0]);

  for (const args of [['contend'], ['contend', 'throwing']]) {
    test(`a condition may need a lock that a thread at another event holds: ${args.join(' ')}`, async (t) => {
      const debuggee = await Debuggee.start(t, compiled(), args);
      await debuggee.adapter.ask('setExceptionBreakpoints', { filters: ['uncaught'] });
      assert.equal(await debuggee.run({ at: 'int copy', condition: 'shared.size() > 0' }), 'end');
      assert.deepEqual(debuggee.adapter.console, []);
      await debuggee.printed(/finished/);
    });
  }

  for (const [at, name] of [
    ['forEach(x', 'x'],
    ['i < 5', 'i'],
  ]) {
    test(`a condition on ${name} applies only where that is in scope`, async (t) => {
      const debuggee = await Debuggee.start(t, compiled(), ['oneLine']);
      assert.deepEqual(
        await debuggee.everyStop([{ at, condition: `${name} == 3` }], () => debuggee.shown(name)),
        ['3'],
      );
      assert.deepEqual(debuggee.adapter.console, []);
    });
  }

  async function atUncaught(t: Parameters<typeof Debuggee.start>[0], kind: string) {
    const debuggee = await Debuggee.start(t, compiled(), [kind]);
    await debuggee.adapter.ask('setExceptionBreakpoints', { filters: ['uncaught'] });
    return { debuggee, line: await debuggee.run(), info: await debuggee.adapter.ask('exceptionInfo') };
  }

  test("an exception has the JVM's own message", async (t) => {
    const { debuggee, line, info } = await atUncaught(t, 'null');
    assert.match(line, /nothing.length/);
    assert.match(info.description, /^Cannot invoke "String.length\(\)"/);
    assert.match((await locals(debuggee))[0], /^exception \(thrown\) = NullPointerException "Cannot invoke/);
  });

  for (const kind of jdk.release >= 21 ? ['cause', 'virtual'] : ['cause']) {
    test(`an exception opens, and has its causes: ${kind}`, async (t) => {
      const { debuggee, line, info } = await atUncaught(t, kind);
      assert.match(line, /^throw new IllegalStateException/);
      assert.deepEqual([info.description, info.details.innerException[0].message], ['outer', 'root cause']);
      const { variables } = await debuggee.adapter.ask('variables', (await debuggee.scopes())[0]);
      assert.ok((await debuggee.rows(variables[0])).includes('cause = ArithmeticException "root cause"'));
    });
  }

  test('a step out shows what its own frame returned', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['down']);
    await debuggee.run({ at: 'if (depth > 0)', condition: 'depth == 1' });
    await debuggee.go('stepOut');
    assert.deepEqual(await locals(debuggee), ['down() returned = "depth 1"', 'depth = 2']);
    await debuggee.go('next');
    assert.deepEqual(await locals(debuggee), ['depth = 2']);
  });

  test('a breakpoint still stops after a step, and a call that passed through it', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['down']);
    await debuggee.run('switch (args[0])', 'return "depth');
    await debuggee.go('next');
    assert.equal(await debuggee.shown('down(0)'), '"depth 0"');
    assert.equal(await debuggee.go('continue'), 'return "depth " + depth;');
  });

  test('a thread shows the lock that it waits for, and who holds it', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['block']);
    await debuggee.run('System.exit');
    const { threads } = await debuggee.adapter.ask('threads');
    assert.deepEqual(
      threads.map(({ name }) => name.replace(/@\d+/, '')).filter((name) => name.includes('waits')),
      [
        'blocked (waits for Vector, held by main)',
        'parked (waits for ReentrantLock$NonfairSync, held by main)',
      ],
    );
  });

  test('what is printed is shown at once, also in a step or a call', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['print']);
    await debuggee.run('.length());');
    assert.equal(await debuggee.go('next'), 'System.err.print("no line end");');
    assert.deepEqual(debuggee.adapter.printed, ['stdout: 4\n']);
    await debuggee.shown('System.out.println("asked")');
    await debuggee.go('continue');
    assert.deepEqual(debuggee.adapter.printed, ['stdout: 4\n', 'stdout: asked\n', 'stderr: no line end']);
  });

  test('Continue does not wait for a far page of a large map', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['large']);
    await debuggee.run('total = map.size()');
    const page = debuggee.rows(await debuggee.evaluate('map'), {
      filter: 'indexed',
      start: 199_900,
      count: 100,
    });
    const [, end] = await Promise.all([assert.rejects(page, /cancelled/), debuggee.go('continue')]);
    assert.equal(end, 'end');
  });

  test('a page that was cancelled leaves the others whole', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['large']);
    await debuggee.run('total = map.size()');
    const map = await debuggee.evaluate('map');
    const page = debuggee.rows(map, { filter: 'indexed', start: 199_900, count: 100 });
    await Promise.all([assert.rejects(page, /cancelled/), debuggee.adapter.cancelLast()]);
    assert.deepEqual(await debuggee.rows(map, { filter: 'indexed', start: 5000, count: 1 }), [
      '[5000] = 5000 → 5000',
    ]);
  });

  test('a call that does not return can be cancelled, and the JVM stays usable', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['print']);
    await debuggee.run('total = 1');
    const call = debuggee.shown('forever()');
    await debuggee.printed(/called/);
    await debuggee.adapter.cancelLast();
    assert.equal(await call, 'error: cancelled');
    assert.equal(await debuggee.shown('total'), '0');
  });

  test('a JVM that dies in the middle of a call ends the request and the session', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['print']);
    await debuggee.run('total = 1');
    const call = debuggee.shown('forever()');
    await debuggee.printed(/called/);
    debuggee.jvm.kill('SIGKILL');
    assert.equal(await call, 'error: The JVM has ended.');
    assert.equal((await debuggee.adapter.halt()).event, 'terminated');
    const exit = once(debuggee.adapter.process, 'exit');
    await debuggee.adapter.ask('disconnect');
    assert.deepEqual(await exit, [0, null]);
  });

  test('a result outlives a garbage collection, and is refused once the JVM has moved', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['large']);
    await debuggee.run('total = map.size()');
    const result = await debuggee.evaluate('new int[] {1}');
    await debuggee.shown('System.gc()');
    assert.deepEqual(await debuggee.rows(result), ['[0] = 1']);
    await debuggee.go('next');
    await assert.rejects(debuggee.rows(result), /moved on/);
  });
});
