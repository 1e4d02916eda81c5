import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { UserError } from '../../../server/src/core/errors';
import { readSourceOf } from '../../../server/src/java/compiled/line-table';
import { framesInHsErr } from '../../../server/src/run/results/hs-err';
import { NativeSources } from '../../../server/src/run/results/native-sources';
import { crashingTest } from '../../support/crashes';
import { seeded, textOf } from '../../support/property';
import { run } from '../../support/run';
import { checkoutWith, copySampleJdk, javaHome, writeTree } from '../../support/tree';

test("a real JVM's SIGSEGV shows at the test's line, above the line that called it", async () => {
  const id = 'test/jdk/Pokes.java';
  const root = writeTree({ [id]: crashingTest }, copySampleJdk());
  const [{ message, location, stack }] = (await run(root, { include: [id] })).result(id).failures;
  assert.match(message, /^The JVM crashed: SIGSEGV/);
  assert.deepEqual(location, { path: path.join(root, id), line: 15 });
  const own = stack!
    .filter((frame) => frame.location)
    .map(({ label, location }) => `${label}:${location!.line + 1}`);
  assert.deepEqual(own, ['Pokes.poke:16', 'Pokes.main:11']);
});

const log = `# Java VM: A VM (1.0, mixed mode, windows-amd64)

Native frames: (a legend)
V  [jvm.dll+0x1a]  Clock::tick(int (*)(char))+0x2b  (clock.cpp:12)
C  [net.dll+0x3c]  open_port+0x4  (port.c:7)
C  0x00001234
J 17 c2 a.B$C.hot([Ljava/lang/String;I)V m.n@1.0 (9 bytes) @ 0x1 [0x2+0x3]
Java frames: (a legend)
J 17 c2 a.B$C.hot([Ljava/lang/String;I)V m.n@1.0 (9 bytes) @ 0x1 [0x2+0x3]
j  Top.<init>()V+42
v  ~StubRoutines::call_stub 0x5

`;

test('the native frames come before the Java frames, and each finds the source of the crashed system', async () => {
  const [tick, port, ...java] = framesInHsErr(log.replaceAll('\n', '\r\n'));
  assert.deepEqual(java, [
    {
      kind: 'java',
      className: 'a.B$C',
      method: 'hot',
      descriptor: '([Ljava/lang/String;I)V',
      index: undefined,
      module: 'm.n',
    },
    { kind: 'java', className: 'Top', method: '<init>', descriptor: '()V', index: 42, module: undefined },
  ]);
  const files = [
    'hotspot/os/linux/clock.cpp',
    'hotspot/os/windows/clock.cpp',
    'm.n/unix/native/libnet/port.c',
    'm.n/windows/native/libnet/port.c',
  ];
  const checkout = checkoutWith({
    'make/RunTests.gmk': '',
    ...Object.fromEntries(files.map((file) => [`src/${file}`, ''])),
  });
  const sources = new NativeSources(checkout, [], log);
  assert.deepEqual(await Promise.all([tick, port].map((frame) => sources.locationOf(frame))), [
    { path: checkout.resolve('src', files[1]), line: 11 },
    { path: checkout.resolve('src', files[3]), line: 6 },
  ]);
});

test('any text gives at most 400 frames, with lines that are not negative', () => {
  fc.assert(
    fc.property(textOf(log.split(/(?<=[\n +(:])/), 80), (text) => {
      const frames = framesInHsErr(`\nNative frames:\n${text}`);
      assert.ok(
        frames.length <= 400 &&
          frames.every((frame) => frame.kind === 'java' || (frame.source?.line ?? 0) >= 0),
      );
    }),
    seeded(500),
  );
});

test('a damaged class file gives a line or a clear error', () => {
  const folder = writeTree({
    'A.java': 'class B {\n  long big = 1L << 40;\n  void m() {\n    big++;\n    big--;\n  }\n}',
  });
  execFileSync(path.join(javaHome(), 'bin/javac'), [path.join(folder, 'A.java')]);
  const bytes = fs.readFileSync(path.join(folder, 'B.class'));
  const place = { method: 'm', descriptor: '()V', index: 12 };
  assert.deepEqual(readSourceOf(bytes, place), { fileName: 'A.java', line: 4 });
  fc.assert(
    fc.property(fc.nat(bytes.length - 1), fc.nat(255), fc.boolean(), (at, byte, isCut) => {
      const damaged = isCut ? bytes.subarray(0, at) : Buffer.from(bytes).fill(byte, at, at + 1);
      try {
        assert.ok((readSourceOf(damaged, place).line ?? 0) >= 0);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
      }
    }),
    seeded(500),
  );
});
