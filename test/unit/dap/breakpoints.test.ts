import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Debuggee, onEachJdk, program } from '../../support/debuggee';

const main = `
import java.util.concurrent.CountDownLatch;

public class Main {
    interface Greeter {
        default void greet() {
            note("default");
        }
    }

    static class Nested {
        static int first = note("initializer");

        void call() {
            note("nested");
        }
    }

    static int note(Object what) {
        return 0;
    }

    static void kinds() {
        new Nested().call();
        new Greeter() {}.greet();
        Runnable anonymous = new Runnable() {
            public void run() {
                // nor here
                note("anonymous");
            }
        };
        anonymous.run();
        Runnable lambda = () -> {
            note("lambda");
        };
        lambda.run();
        // no code
        note("after the comment");
        other.Late.call();
    }

    static void neighbours() {
        note("before the classes");
        class Local {
        }
        Runnable brief = new Runnable() { public void run() { note(new Local()); } };
        brief.run();
        switch (Thread.State.NEW) {
            case NEW: note("new");
        }
    }

    static void loop() {
        for (int i = 0; i < 10; i++) {
            String name = "n" + i;
            note(name);
        }
    }

    static void leave(boolean early) {
        try {
            if (early) return;
            note("late");
        } finally {
            note("finally");
        }
    }

    static void race() throws Exception {
        CountDownLatch gate = new CountDownLatch(4);
        for (int i = 0; i < 4; i++) {
            int id = i;
            new Thread(() -> {
                gate.countDown();
                while (gate.getCount() > 0) Thread.yield();
                note(id);
            }).start();
        }
    }

    static void exceptions() {
        var task = new java.util.concurrent.FutureTask<>(java.util.Optional.empty()::get);
        new Thread(task).start();
        while (!task.isDone()) Thread.yield();
        try {
            throw new java.io.FileNotFoundException("mild");
        } catch (Exception e) {
            note(e);
        }
        throw new IllegalStateException("fatal");
    }

    public static void main(String[] args) throws Exception {
        switch (args[0]) {
            case "kinds" -> kinds();
            case "neighbours" -> neighbours();
            case "loop" -> loop();
            case "leave" -> { leave(true); leave(false); }
            case "race" -> race();
            case "exceptions" -> exceptions();
        }
    }
}`;

const late = `package other;
public class Late {
    public static void call() {
        System.out.println("late");
    }
}`;

onEachJdk((jdk) => {
  const compiled = program(jdk, { 'Main.java': main, 'other/Late.java': late });

  test('stops in initializers and in nested, default, anonymous and lambda code', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['kinds']);
    const wanted = ['"initializer"', '"nested"', '"default"', '"anonymous"', '"lambda"', 'Runnable lambda'];
    assert.deepEqual(await debuggee.everyStop(wanted, () => debuggee.frames[0].name), [
      'Main$Nested.<clinit>',
      'Main$Nested.call',
      'Main$Greeter.greet',
      'Main$2.run',
      'Main.kinds',
      'Main.lambda$kinds$0',
    ]);
  });

  test('binds in a class when it is loaded, and tells the editor', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['kinds']);
    const changes: unknown[] = [];
    debuggee.adapter.on('breakpoint', ({ body }) => changes.push(body.breakpoint));
    const [{ id, verified }] = await debuggee.breakAt(['println'], 'other/Late.java');
    assert.equal(verified, false);
    assert.equal(await debuggee.run(), 'System.out.println("late");');
    assert.deepEqual(changes, [{ id, verified: true, line: 4 }]);
    assert.deepEqual(debuggee.stop.hitBreakpointIds, [id]);
  });

  test('slides from a line without code to the next of its method', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['kinds']);
    assert.deepEqual(await debuggee.everyStop(['// no code', '// nor here']), [
      'note("anonymous");',
      'note("after the comment");',
    ]);
  });

  test('does not stop in the classes that start further down in its method', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['neighbours']);
    assert.deepEqual(await debuggee.everyStop(['before the classes', 'switch (Thread']), [
      'note("before the classes");',
      'switch (Thread.State.NEW) {',
    ]);
  });

  test('stops in each copy of a finally block', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['leave']);
    assert.deepEqual(await debuggee.everyStop(['"finally"'], () => debuggee.shown('early')), [
      'true',
      'false',
    ]);
  });

  for (const [trigger, hits] of [
    [{ condition: 'name.equals("n3") || i == 7' }, ['3', '7']],
    [{ hitCondition: '3' }, ['2']],
    [{ hitCondition: '>= 9' }, ['8', '9']],
    [{ hitCondition: '% 2', condition: 'i > 4' }, ['6', '8']],
  ] as const) {
    test(`honours ${JSON.stringify(trigger)}`, async (t) => {
      const debuggee = await Debuggee.start(t, compiled(), ['loop']);
      assert.deepEqual(
        await debuggee.everyStop([{ at: 'note(name)', ...trigger }], () => debuggee.shown('i')),
        hits,
      );
    });
  }

  test('a logpoint prints and does not stop', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['loop']);
    const logpoint = { at: 'note(name)', logMessage: '{name} squared is {i * i}', condition: 'i > 7' };
    assert.equal(await debuggee.run(logpoint), 'end');
    assert.deepEqual(debuggee.adapter.console, ['n8 squared is 64', 'n9 squared is 81']);
  });

  test('says what is wrong with a condition', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['loop']);
    const statuses = await debuggee.breakAt([
      { at: 'String name', condition: 'i ==' },
      { at: 'for (int', hitCondition: 'often' },
      { at: 'note(name)', condition: 'nane != null' },
      { at: 'String name', hitCondition: '% 0' },
    ]);
    assert.equal(statuses[0].message, "'i ==' is not a Java expression.");
    assert.match(statuses[1].message!, /'often' is not a hit count/);
    assert.match(statuses[3].message!, /'% 0' is not a hit count/);
    assert.equal(await debuggee.run(), 'note(name);');
    assert.match(debuggee.adapter.console[0], /condition failed: nane is not known.*Did you mean.*name/);
    await debuggee.breakAt([]);
    assert.equal(await debuggee.go('continue'), 'end');
  });

  test('refuses a call in a thread that waits for its turn to stop', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['race']);
    await debuggee.run('note(id)');
    const { threads } = await debuggee.adapter.ask('threads');
    const other = threads.find(({ id, name }) => id !== debuggee.stop.threadId && name.startsWith('Thread-'));
    debuggee.frames = (await debuggee.adapter.ask('stackTrace', { threadId: other.id })).stackFrames;
    assert.match(await debuggee.shown('String.valueOf(1)'), /only in a thread that stopped at a breakpoint/);
  });

  test('loses no hit when threads arrive together', async (t) => {
    const debuggee = await Debuggee.start(t, compiled(), ['race']);
    const ids = await debuggee.everyStop(['note(id)'], () => debuggee.shown('String.valueOf(id)'));
    assert.deepEqual(ids.sort(), ['"0"', '"1"', '"2"', '"3"']);
  });

  for (const [choice, expected] of [
    [{ filters: ['uncaught'] }, ['java.lang.IllegalStateException fatal unhandled']],
    [
      { filters: ['all'] },
      ['java.io.FileNotFoundException mild always', 'java.lang.IllegalStateException fatal always'],
    ],
    [
      { filters: [], filterOptions: [{ filterId: 'all', condition: 'IOException, AssertionError' }] },
      ['java.io.FileNotFoundException mild always'],
    ],
    [
      { filters: [], filterOptions: [{ filterId: 'all', condition: 'NoSuchElementException' }] },
      ['java.util.NoSuchElementException No value present always'],
    ],
  ] as const) {
    test(`stops at exceptions for ${JSON.stringify(choice)}`, async (t) => {
      const debuggee = await Debuggee.start(t, compiled(), ['exceptions']);
      await debuggee.adapter.ask('setExceptionBreakpoints', choice);
      const info = async () => Object.values(await debuggee.adapter.ask('exceptionInfo')).join(' ');
      assert.deepEqual(await debuggee.everyStop([], info), expected);
    });
  }
});
