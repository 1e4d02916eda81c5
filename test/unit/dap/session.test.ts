import assert from 'node:assert/strict';
import { once } from 'node:events';
import net from 'node:net';
import path from 'node:path';
import { test } from 'node:test';
import { Adapter, Debuggee, onEachJdk, program } from '../../support/debuggee';
import { writeTree } from '../../support/tree';

const main = `
public class Main {
    public static void main(String[] args) {
        var list = new java.util.ArrayList<String>();
        list.add("duke");
        new java.io.File("x").exists();
        java.nio.ByteBuffer.allocate(1);
        System.out.println("done");
    }
}`;

/** Stands for a source of the JDK: it has the package, and enough lines. */
function standIn(packageName: string) {
  return `package ${packageName};\n${Array.from({ length: 3000 }, (_, at) => `// line ${at + 2}.\n`).join('')}`;
}

onEachJdk((jdk) => {
  const compiled = program(jdk, { 'Main.java': main });

  test("steps into a checkout's shared, per-OS and generated sources, and binds a breakpoint there", async (t) => {
    const shared = 'src/java.base/share/classes/java/util/ArrayList.java';
    const perOs = 'src/java.base/unix/classes/java/io/UnixFileSystem.java';
    const generated = 'build/any/support/gensrc/java.base/java/nio/ByteBuffer.java';
    const checkout = writeTree({
      'make/conf/version-numbers.conf': 'DEFAULT_VERSION_FEATURE=11\n',
      [shared]: standIn('java.util'),
      'src/java.base/share/classes/java/io/File.java': standIn('java.io'),
      [perOs]: standIn('java.io'),
      [perOs.replace('unix', 'windows')]: standIn('java.io'),
      [generated]: standIn('java.nio'),
    });
    const debuggee = await Debuggee.start(t, compiled(), [], [checkout]);
    const file = () => path.relative(checkout, debuggee.frames[0].source!.path!);
    await debuggee.run('list.add', 'java.io.File', 'allocate');
    assert.match(debuggee.adapter.console[0], /and the checkout is JDK 11, so lines .* may not match/);

    await debuggee.go('stepIn');
    assert.deepEqual([file(), debuggee.frames[0].name], [shared, 'ArrayList.add']);
    const next = await debuggee.go('next');
    await debuggee.go('continue');
    while (/^(Main|File)\./.test(debuggee.frames[0].name)) await debuggee.go('stepIn');
    assert.equal(file(), perOs);
    await debuggee.go('continue');
    await debuggee.go('stepIn');
    assert.equal(file(), generated);

    const again = await Debuggee.start(t, compiled(), [], [checkout]);
    await again.run('list.add');
    const [{ verified }] = await again.breakAt([next], path.join(checkout, shared));
    assert.deepEqual([verified, await again.go('continue')], [true, next]);
  });

  test('says so when a class has no names for its locals', async (t) => {
    const debuggee = await Debuggee.start(t, program(jdk, { 'Main.java': main }, '-g:source,lines')());
    await debuggee.run('list.add');
    const [scope] = await debuggee.scopes();
    assert.equal(scope.name, 'Arguments (compiled without -g)');
    assert.deepEqual(await debuggee.rows(scope), ['arg0 = String[0]']);
    assert.match(await debuggee.shown('list'), /compiled without -g/);
  });

  test('disconnecting lets the JVM run on, and terminating ends it', async (t) => {
    for (const terminateDebuggee of [false, true]) {
      const debuggee = await Debuggee.start(t, compiled());
      await debuggee.run('list.add');
      const adapterExit = once(debuggee.adapter.process, 'exit');
      await debuggee.adapter.ask('disconnect', { terminateDebuggee });
      assert.deepEqual(await adapterExit, [0, null]);
      assert.equal(await debuggee.exitCode, terminateDebuggee ? 1 : 0);
      assert.equal(debuggee.output.includes('done'), !terminateDebuggee);
    }
  });

  test('an editor that goes away leaves no adapter and no suspended JVM', async (t) => {
    const debuggee = await Debuggee.start(t, compiled());
    await debuggee.run('list.add');
    debuggee.adapter.process.stdin.end();
    await once(debuggee.adapter.process, 'exit');
    assert.equal(await debuggee.exitCode, 0);
  });

  test('continue is answered while the JVM is frozen, as by a native debugger, and the next stop still comes', async (t) => {
    const debuggee = await Debuggee.start(t, compiled());
    await debuggee.run('list.add', '"done"');
    debuggee.jvm.kill('SIGSTOP');
    const answer = await debuggee.adapter.ask('continue', { threadId: debuggee.stop.threadId });
    assert.deepEqual(answer, { allThreadsContinued: true });
    debuggee.jvm.kill('SIGCONT');
    const { threadId, reason } = (await debuggee.adapter.halt()).body;
    const { stackFrames } = await debuggee.adapter.ask('stackTrace', { threadId });
    assert.deepEqual([reason, stackFrames[0].line], ['breakpoint', 8]);
  });

  test('says that a JVM has died', async (t) => {
    const debuggee = await Debuggee.start(t, compiled());
    await debuggee.run('list.add');
    debuggee.jvm.kill('SIGKILL');
    assert.equal((await debuggee.adapter.halt()).event, 'terminated');
    assert.match(debuggee.adapter.console[0], /crashed or was killed/);
  });
});

test('attach names what is wrong with its arguments, or with what listens', async (t) => {
  const adapter = new Adapter(t);
  const server = net.createServer((socket) => socket.resume().end('HTTP/1.1 400 Bad Request\r\n'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close());
  const { port } = server.address() as net.AddressInfo;
  await adapter.initializeRequest();
  await assert.rejects(adapter.ask('attach', {}), /attach needs "port"/);
  await assert.rejects(adapter.ask('attach', { port, sourcePaths: 'src' }), /must be a list of folders/);
  await assert.rejects(adapter.ask('attach', { port }), /does not speak JDWP/);
  await assert.rejects(adapter.ask('launch', {}), /only attaches/);
  await assert.rejects(adapter.ask('stackTrace', { threadId: 1 }), /No JVM is attached/);
});
