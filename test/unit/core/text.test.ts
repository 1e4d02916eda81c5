import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { decode, encode } from '../../../server/src/core/decode';
import { applyEdits } from '../../../server/src/core/edit';
import { lineEndOf, Lines } from '../../../server/src/core/lines';
import { code, codeBlock, escapeMarkdown, link } from '../../../server/src/core/markdown';
import { span } from '../../../server/src/core/span';
import { nearest } from '../../../server/src/core/suggest';
import { seeded, textOf } from '../../support/property';

test('reads each encoding as the same text, and writes the same bytes back', () => {
  const files = {
    'utf-8': Buffer.from('café'),
    'utf-8-bom': Buffer.from('\ufeffcafé'),
    latin1: Buffer.from('café', 'latin1'),
    'utf-16le': Buffer.from('\ufeffcafé', 'utf16le'),
    'utf-16be': Buffer.from('\ufeffcafé', 'utf16le').swap16(),
  };
  for (const [encoding, bytes] of Object.entries(files)) {
    assert.deepEqual(decode(bytes), { text: 'café', encoding });
    assert.deepEqual(encode(decode(bytes)), bytes);
  }
});

test('counts lines alike for LF, CRLF and CR', () => {
  for (const end of ['\n', '\r\n', '\r']) {
    const text = ['one', '', 'three'].join(end);
    const lines = new Lines(text);
    assert.deepEqual(lines.positionAt(text.indexOf('ree')), { line: 2, character: 2 });
    assert.equal(lines.offsetAt({ line: 0, character: 99 }), 3);
    assert.equal(lines.offsetAt({ line: 9, character: 0 }), text.length);
    assert.equal(lineEndOf(text), end);
  }
});

test('gives the same positions in whatever order it is asked', () => {
  fc.assert(
    fc.property(textOf(['a', 'bc']), fc.array(fc.nat()), (text, picks) => {
      const starts = [0, ...Array.from(text.matchAll(/\r\n|\r|\n/g), (end) => end.index + end[0].length)];
      const lines = new Lines(text);
      for (const pick of picks) {
        const offset = pick % (text.length + 1);
        const line = starts.findLastIndex((start) => start <= offset);
        if (pick % 2) assert.equal(lines.startOf(line), starts[line]);
        else assert.deepEqual(lines.positionAt(offset), { line, character: offset - starts[line] });
      }
      assert.equal(lines.count, starts.length);
    }),
    seeded(),
  );
});

test('applies edits given in any order', () => {
  assert.equal(
    applyEdits('a b c', [
      { span: span(4, 5), text: 'C' },
      { span: span(0), text: '>' },
    ]),
    '>a b C',
  );
});

test('suggests a near name, and no far one', () => {
  assert.equal(nearest('required', ['run', 'requires']), 'requires');
  assert.equal(nearest('teir1', ['tier2', 'tier1']), 'tier1');
  assert.equal(nearest('SUMMARY', ['summary']), 'summary');
  assert.equal(nearest('bug', ['run', 'key']), undefined);
});

test('keeps text from files out of the Markdown around it', () => {
  assert.equal(escapeMarkdown('![x](http://a)\n# <b>'), '\\!\\[x\\]\\(http\\://a\\) \\# \\<b\\>');
  assert.equal(code('a`b\n\n[c](d)'), '`` a`b [c](d) ``');
  assert.equal(codeBlock('```\nx'), '````\n```\nx\n````');
  assert.equal(link('a]b', 'https://x/a> b'), '[a\\]b](<https://x/a%3E%20b>)');
});
