import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { inlineValuesRequest, redefineRequest } from '../../../server/src/protocol/debugging';
import { Debuggee, onEachJdk, program } from '../../support/debuggee';

const main = `
public class Main {
    static class Counter {
        int count;
        static int made;

        Counter() {
            made++;
        }

        void add(int more) {
            count += more;
        }

        void add(String more) {
            add(more.length());
        }
    }

    static class Late {
        static String word() { return "old late"; }
    }

    static int twice(int number) {
        int result = 2 * number;
        return result;
    }

    static int half(int number) {
        return number / 2;
    }

    public static void main(String[] args) {
        Counter first = new Counter(), second = new Counter();
        second.add(5);
        first.add("abc");
        int sum = twice(half(8)) + (first == null ? half(1) : twice(1));
        System.out.println(sum + " " + first.count + " " + Late.word());
    }
}`;

onEachJdk((jdk) => {
  const compiled = program(jdk, { 'Main.java': main });

  test('a method breakpoint stops in each overload, or in the one that it names', async (t) => {
    for (const [name, stops] of [
      ['Counter.add', ['count += more;', 'add(more.length());', 'count += more;']],
      ['Main$Counter#add(java.lang.String)', ['add(more.length());']],
      ['Main.Counter.<init>', ['Counter() {', 'Counter() {']],
    ] as const) {
      const debuggee = await Debuggee.start(t, compiled());
      await debuggee.adapter.ask('setFunctionBreakpoints', { breakpoints: [{ name }] });
      assert.deepEqual(await debuggee.everyStop([]), stops);
      assert.equal(debuggee.stop.reason, 'function breakpoint');
    }
  });

  test('a method breakpoint says why it cannot stop', async (t) => {
    const debuggee = await Debuggee.start(t, compiled());
    const breakpoints = ['add', 'Object.hashCode', 'Object.nope'].map((name) => ({ name }));
    const messages = (await debuggee.adapter.ask('setFunctionBreakpoints', { breakpoints })).breakpoints.map(
      ({ message }) => message,
    );
    assert.match(
      messages.join('\n'),
      /names no Java method.*\n.*abstract or native.*\n.*declares no such method/,
    );
  });

  test("a watchpoint stops at one object's field, and tells the old and the new value", async (t) => {
    const debuggee = await Debuggee.start(t, compiled());
    await debuggee.run('second.add');
    const info = (variablesReference: number, name: string) =>
      debuggee.adapter.ask('dataBreakpointInfo', { variablesReference, name });
    assert.equal((await info((await debuggee.scopes())[0].variablesReference, 'first')).dataId, null);
    const { dataId } = await info((await debuggee.evaluate('first')).variablesReference, 'count');
    await debuggee.adapter.ask('setDataBreakpoints', { breakpoints: [{ dataId, accessType: 'readWrite' }] });
    const seen = [];
    while ((await debuggee.go('continue')) !== 'end') seen.push(debuggee.stop.description);
    assert.deepEqual(seen, [
      'Main$Counter.count is about to be read, and is 0',
      'Main$Counter.count is about to change from 0 to 3',
      'Main$Counter.count is about to be read, and is 3',
    ]);
  });

  test('a frame restarts at the first line of its method', async (t) => {
    const debuggee = await Debuggee.start(t, compiled());
    await debuggee.run('count += more');
    await debuggee.go('continue');
    assert.equal(
      await debuggee.go('restartFrame', { frameId: debuggee.frames[1].id }),
      'add(more.length());',
    );
    assert.equal(debuggee.stop.reason, 'restart');
    await assert.rejects(
      debuggee.adapter.ask('restartFrame', { frameId: debuggee.frames[1].id }),
      /no caller|native/,
    );
    assert.equal(await debuggee.shown('more'), '"abc"');
  });

  test('steps into a chosen call, and to the next line if that call is not made', async (t) => {
    const reached = [];
    for (const chosen of [1, 2]) {
      const debuggee = await Debuggee.start(t, compiled());
      await debuggee.run('int sum');
      const { targets } = await debuggee.adapter.ask('stepInTargets', { frameId: debuggee.frames[0].id });
      assert.deepEqual(
        targets.map(({ label }) => label),
        ['Main.half(int)', 'Main.twice(int)', 'Main.half(int)', 'Main.twice(int)'],
      );
      reached.push(
        (await debuggee.go('stepIn', { targetId: targets[chosen].id })).slice(0, 10),
        await debuggee.shown(chosen === 1 ? 'number' : 'sum'),
      );
    }
    assert.deepEqual(reached, ['int result', '4', 'System.out', '10']);
  });

  test('the console completes names and members by their declared types', async (t) => {
    const debuggee = await Debuggee.start(t, compiled());
    await debuggee.run('int sum');
    const labels = async (text: string) => {
      const args = { text: `${text} + 1`, column: text.length + 1, frameId: debuggee.frames[0].id };
      return (await debuggee.adapter.ask('completions', args)).targets.map(({ label }) => label).join(' ');
    };
    assert.deepEqual(
      [
        await labels('1 + fir'),
        await labels('twice(first.co'),
        await labels('Counter.'),
        await labels('"a)".trim().isEm'),
        await labels('args.le'),
        await labels('nope.'),
      ],
      ['first', 'count', 'made', 'isEmpty', 'length', ''],
    );
  });

  test('each local is shown inline where it was last named', async (t) => {
    const debuggee = await Debuggee.start(t, compiled());
    await debuggee.run('first.add');
    const { values } = await debuggee.adapter.ask(inlineValuesRequest, { frameId: debuggee.frames[0].id });
    assert.deepEqual(
      values.map(({ line, text }) => `${line + 1 - debuggee.frames[0].line}: ${text.replace(/@\d+/, '')}`),
      ['-3: args = String[0]', '0: first = Main$Counter', '-1: second = Main$Counter'],
    );
  });

  test('a saved method body is swapped in, and any other edit is refused with its cause', async (t) => {
    const debuggee = await Debuggee.start(t, program(jdk, { 'Main.java': main })());
    const file = path.join(debuggee.program.folder, 'Main.java');
    const swap = (text: string) => (
      fs.writeFileSync(file, text),
      debuggee.adapter.ask(redefineRequest, { path: file })
    );
    await debuggee.run('first.add', 'return result');
    await assert.rejects(
      swap(main.replace('2 * number', '2 * nope')),
      /javac refuses.*\n.*Main.java:25: error: cannot find symbol/,
    );
    await assert.rejects(
      swap(main.replace('int count;', 'int count, other;')),
      /cannot add, remove or change a field.*old code still runs/,
    );
    const { classes } = await swap(main.replace('2 * number', '3 * number').replace('old late', 'new late'));
    assert.deepEqual(classes.sort(), ['Main', 'Main$Counter']);
    assert.equal(await debuggee.go('continue'), 'return result;');
    assert.equal(await debuggee.shown('result + twice(1)'), '15');
    await swap(main.replace('2 * number', 'number * 3').replace('old late', 'new late'));
    const [top] = (await debuggee.adapter.ask('stackTrace', { threadId: debuggee.stop.threadId }))
      .stackFrames;
    assert.deepEqual([top.name, top.line], ['Main.twice (old code)', 26]);
    assert.equal(await debuggee.go('restartFrame', { frameId: top.id }), 'int result = number * 3;');
    await debuggee.breakAt([]);
    await debuggee.go('continue');
    await debuggee.printed(/^15 3 new late$/m);
    assert.deepEqual(debuggee.adapter.console, []);
  });
});
