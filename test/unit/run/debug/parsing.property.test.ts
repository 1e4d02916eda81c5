import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { elfSections } from '../../../../server/src/run/debug/elf';
import { parseRerun } from '../../../../server/src/run/debug/rerun';
import { seeded, textOf } from '../../../support/property';

const script = (args: string) => `cd /work && \\\nHOME=/home \\\n    /jdk/bin/java \\\n        ${args}\n`;

test('the arguments of a rerun script come back as jtreg was given them', () => {
  const quoted = (word: string) => (/[ \\$]/.test(word) ? `'${word}'` : word);
  const word = fc.stringMatching(/^[a=$" \\/-]{1,8}$/).filter((each) => !each.endsWith(' \\'));
  const property = fc.property(fc.array(word), word, (args, value) => {
    const line = [`-Dkey=${quoted(value)}`, ...args.map(quoted)].join(' ');
    assert.deepEqual(parseRerun(script(line))?.args, [`-Dkey=${value}`, ...args]);
  });
  fc.assert(property, seeded());
});

test('any script gives words that stand in it', () => {
  const property = fc.property(textOf(["'", "='", "' ", '-J', '$', ' \\\n', 'a']), (text) => {
    const { args } = parseRerun(script(text))!;
    assert.ok(args.join('').length <= text.length);
  });
  fc.assert(property, seeded());
});

test('a line of many quotes is read in one pass', () => {
  assert.equal(parseRerun(script("'a' ".repeat(100_000) + "'x".repeat(100_000)))!.args.length, 100_001);
});

test('any bytes behind an ELF header are read within limits', async () => {
  const edits = fc.array(fc.tuple(fc.integer({ min: 6, max: 319 }), fc.nat(255)), { maxLength: 30 });
  const property = fc.asyncProperty(edits, fc.nat(400), async (changes, size) => {
    const bytes = Buffer.alloc(320);
    bytes.write('\x7fELF\x02\x01', 'latin1');
    [bytes[40], bytes[60]] = [64, 3];
    for (const [at, value] of changes) bytes[at] = value;
    const sections = await elfSections(async (offset, length) => {
      assert.ok(Number.isSafeInteger(offset) && offset >= 0 && length <= 1 << 22);
      return bytes.subarray(0, size).subarray(offset, offset + length);
    });
    for (const content of sections?.values() ?? []) await content();
  });
  await fc.assert(property, seeded(500));
});
