import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { UserError } from '../../../server/src/core/errors';
import { placementsOf } from '../../../server/src/dap/control/placement';
import { parseExpression } from '../../../server/src/dap/expression/parse';
import { MalformedPacket, put, Reader } from '../../../server/src/dap/jdwp/data';
import { readEventSet } from '../../../server/src/dap/jdwp/events';
import { commandPacket, PacketSplitter } from '../../../server/src/dap/jdwp/packets';
import type { Value } from '../../../server/src/dap/jdwp/values';
import { ConstantPool } from '../../../server/src/java/compiled/bytecode';
import { seeded, textOf } from '../../support/property';

/** Mostly small numbers, tags and event kinds, so that reading gets past the first count. */
const bytes = fc
  .array(
    fc.oneof(
      fc.constant(0),
      fc.constantFrom(0, 1, 2, 4, 8, 11, 20, 21, 42, 90, 99, ...Buffer.from('VZIJL[s')),
      fc.nat(255),
    ),
    {
      maxLength: 120,
      size: 'max',
    },
  )
  .map((all) => Buffer.from(all));

function readsOrRefuses(read: () => unknown) {
  try {
    read();
  } catch (error) {
    assert.ok(error instanceof MalformedPacket, error as Error);
  }
}

test('packets come out as they went in, wherever the stream is cut', () => {
  const property = fc.property(
    fc.array(bytes),
    fc.array(fc.integer({ min: 1, max: 40 })),
    (bodies, sizes) => {
      let stream = Buffer.concat(bodies.map((body, id) => commandPacket(id, [64, 100], body)));
      const splitter = new PacketSplitter();
      const packets = [...sizes, stream.length].flatMap((size) => {
        const chunk = stream.subarray(0, size);
        stream = stream.subarray(size);
        return splitter.push(chunk);
      });
      assert.deepEqual(
        packets,
        bodies.map((body) => ({ kind: 'command', code: [64, 100], body })),
      );
    },
  );
  fc.assert(property, seeded());
});

test('values come out as they went in', () => {
  const tagged = (tag: string, value: fc.Arbitrary<unknown>) =>
    value.map((value) => ({ tag, value }) as Value);
  const values = fc.oneof(
    tagged('Z', fc.boolean()),
    tagged('B', fc.integer({ min: -128, max: 127 })),
    tagged('S', fc.integer({ min: -32768, max: 32767 })),
    tagged('C', fc.nat(65535)),
    tagged('I', fc.integer()),
    tagged('J', fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })),
    tagged('F', fc.float()),
    tagged('D', fc.double()),
    fc.bigInt({ min: 0n, max: 2n ** 64n - 1n }).map((id): Value => ({ tag: 'L', id })),
  );
  const property = fc.property(fc.array(values), (all) => {
    const data = new Reader(put.list(all.map(put.value)));
    assert.deepEqual(
      data.list(() => data.value()),
      all,
    );
  });
  fc.assert(property, seeded());
});

test('any bytes are read as packets, events and values, or refused as malformed', () => {
  const property = fc.property(bytes, fc.nat(3), (body, count) => {
    const listed = Buffer.concat([body.subarray(0, 1), put.int(count), body.subarray(1)]);
    for (const input of [body, listed]) {
      readsOrRefuses(() => new PacketSplitter().push(input));
      readsOrRefuses(() => readEventSet(new Reader(input)));
      readsOrRefuses(() => new Reader(input).region());
      readsOrRefuses(() => new Reader(input).string());
    }
  });
  fc.assert(property, seeded(2000));
});

test('a packet or a list that claims to be huge is refused at once', () => {
  assert.throws(() => new PacketSplitter().push(Buffer.alloc(11, 0x7f)), /larger than the limit of 256 MiB/);
  assert.throws(() => new Reader(put.int(2 ** 31 - 1)).list(() => 0), /a list of 2147483647 items/);
});

test('any bytes are read as a constant pool and code, or refused as damaged', () => {
  const code = fc.array(fc.oneof(fc.constantFrom(0, 1, 0xaa, 0xab, 0xb3, 0xb6, 0xc4, 0xff), fc.nat(255)), {
    maxLength: 60,
  });
  const property = fc.property(fc.nat(5), bytes, code, (count, pool, instructions) => {
    try {
      for (const { index } of new ConstantPool(count, pool).usesIn(Buffer.from(instructions)))
        assert.ok(index < instructions.length);
    } catch (error) {
      assert.ok(error instanceof UserError, error as Error);
    }
  });
  fc.assert(property, seeded(2000));
});

test('any text is an expression, or is refused with a reason', async () => {
  const words = `a this . ( ) [ ] + - ! ? : = , < > new int class instanceof null 0 08 0x 0b 1L 1e 0x1p _ .5f ' 'c' "s" \\u -> /* //`;
  const property = fc.asyncProperty(textOf(words.split(' '), 6), async (text) => {
    await parseExpression(text).catch((error) => assert.ok(error instanceof UserError, error));
  });
  await fc.assert(property, seeded(2000));
});

test('a breakpoint in any text slides only forwards, and not past the end', async () => {
  const words = [
    'class A {',
    'void m() {',
    '}',
    '() -> {',
    'new A() {',
    'int x =',
    ';',
    'try {} finally {',
    '\n',
  ];
  const property = fc.asyncProperty(textOf(words), fc.integer({ min: 1, max: 12 }), async (text, line) => {
    const [{ lines }] = await placementsOf(text, [line]);
    assert.equal(lines[0], line);
    assert.ok(lines.slice(1).every((later) => later > line && later <= text.split(/\r\n?|\n/).length));
  });
  await fc.assert(property, seeded());
});

test("a breakpoint knows how deeply its method's class is nested", async () => {
  const method = 'void m() {\n\n}';
  for (const [source, depth] of [
    [`class A { ${method} }`, 0],
    [`class A$B { interface C { default ${method} } }`, 2],
    [`enum A { B { ${method} } }`, 1],
    [method, 0],
    [`class B { ${method} } void main() {}`, 1],
  ] as const)
    assert.equal((await placementsOf(source, [2]))[0].depth, depth, source);
});

test('a breakpoint slides alike with every kind of line end', async () => {
  for (const end of ['\n', '\r\n', '\r']) {
    const source = ['class A {', 'void m() {', '// here', 'm();', '}', '}'].join(end);
    assert.deepEqual((await placementsOf(source, [3]))[0].lines, [3, 4, 5]);
  }
});
