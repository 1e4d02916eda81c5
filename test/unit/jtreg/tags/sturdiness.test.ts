import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { decode } from '../../../../server/src/core/decode';
import { Document } from '../../../../server/src/core/document';
import { applyEdits } from '../../../../server/src/core/edit';
import type { Span } from '../../../../server/src/core/span';
import { tagsLanguage } from '../../../../server/src/jtreg/tags/language';
import { declarationsIn } from '../../../../server/src/jtreg/vmflags/declarations';
import { seeded, textOf } from '../../../support/property';
import { faults, sound } from './cases';
import { described, inA, inFile, summary } from './fixture';

const allTags = [...Object.values(faults).flatMap((cases) => cases.map(([tags]) => tags)), ...sound];

function placesIn(bytes: Buffer) {
  const { context } = inA.open('');
  const { text, encoding } = decode(bytes);
  const document = new Document(context.document.path, text, encoding);
  return tagsLanguage
    .check({ ...context, document })
    .map(({ rule, span }) => [rule, document.lines.rangeOf(span)]);
}

const forms: Record<string, (text: string) => Buffer> = {
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  tabs: (text) => Buffer.from(text.replaceAll(' ', '\t')),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'half-typed code': (text) => Buffer.from(`${text}class B { void b( { "open`),
};

for (const [name, save] of Object.entries(forms)) {
  test(`${name} gives the same findings at the same places`, () => {
    for (const tags of allTags) {
      const text = described(tags).replace('@test', 'Søren é @test');
      assert.deepEqual(placesIn(save(text)), placesIn(Buffer.from(text)), tags);
    }
  });
}

test('a fix in a CRLF file writes CRLF', () => {
  const crlf = (tags: string) => described(tags).replaceAll('\n', '\r\n');
  for (const [tags, , fixed] of Object.values(faults).flat()) if (fixed) inA.fix(crlf(tags), crlf(fixed));
});

test('a half-typed tag or an open comment hides no other finding', () => {
  const text = described('@bug 12\n@requires (os.family == "\n@run main/othervm -XX:+VerifyRing Gone');
  assert.equal(summary(text), 'bad-bug «12», requires-syntax «"», missing-class «Gone»');
  assert.equal(summary(text.replace(' */', '')), `unseen-description «@test», ${summary(text)}`);
});

function assertInside(text: string, { start, end }: Span) {
  assert.ok(0 <= start && start <= end && end <= text.length, `${start}..${end} lies outside the text`);
}

function exercise(file: string, text: string, offsets: number[]) {
  const { context } = inFile(file).open(text);
  for (const { span, fixes = [] } of tagsLanguage.check(context)) {
    assertInside(text, span);
    for (const { edits } of fixes) {
      const sorted = edits.toSorted((a, b) => a.span.start - b.span.start);
      sorted.forEach((edit, at) =>
        assert.ok(at === 0 || sorted[at - 1].span.end <= edit.span.start, 'edits overlap'),
      );
      edits.forEach((edit) => assertInside(text, edit.span));
      assert.notEqual(applyEdits(text, edits), text, 'a fix changes nothing');
    }
  }
  for (const item of [...tagsLanguage.outline(context), ...tagsLanguage.links(context)])
    assertInside(text, item.span);
  for (const offset of offsets) {
    for (const { span } of tagsLanguage.complete(context, offset)) {
      assertInside(text, span);
      assert.ok(
        span.start <= offset && offset <= span.end && !/[\r\n]/.test(text.slice(span.start, span.end)),
      );
    }
    const hover = tagsLanguage.hover(context, offset);
    if (hover) assertInside(text, hover.span);
    tagsLanguage.definitions(context, offset);
  }
}

test('every case can be typed letter by letter', () => {
  for (const tags of allTags) {
    for (let length = 0; length <= tags.length; length++) {
      const text = described(tags.slice(0, length));
      exercise('a/A.java', text, [text.indexOf('\n */')]);
    }
  }
});

test('no text makes a feature throw or point outside it', () => {
  const words = [...new Set(allTags.flatMap((tags) => tags.split(/\s+/)))].map((word) => `${word} `);
  const marks = [
    '/*',
    '*/',
    '\n * ',
    '\n# ',
    '<!--',
    '-->',
    '// ',
    '@test ',
    '@run ',
    '@requires ',
    '(',
    '${',
    '/',
  ];
  const file = fc.constantFrom('a/A.java', 'a/run.sh', 'a/page.html', 'ng/p/B.java');
  const body = textOf([...words, ...Array.from({ length: 10 }, () => marks).flat()]);
  fc.assert(
    fc.property(file, body, fc.array(fc.nat(), { maxLength: 4 }), (name, middle, cursors) => {
      const start = name.endsWith('.java') ? '/*' : name.endsWith('.sh') ? '#' : '<!--';
      const text = `${start} @test ${middle.replaceAll('‸', '')} */ -->`;
      exercise(
        name,
        text,
        cursors.map((cursor) => cursor % (text.length + 1)),
      );
    }),
    seeded(1000),
  );
});

test('no header makes the reader of flags throw', () => {
  fc.assert(
    fc.property(
      textOf(['product(', 'develop_pd(', 'bool, A, ', '"', ')', '(', ',', '\\\n', 'DIAGNOSTIC']),
      (text) => {
        for (const { name } of declarationsIn(new Document('/globals.hpp', text)))
          assert.ok(text.includes(name));
      },
    ),
    seeded(),
  );
});

test('refuses by name past its limits', () => {
  assert.throws(
    () => inA.findings(described(`@requires ${'('.repeat(5000)}`)),
    /limit of 1000 names and operators/,
  );
  assert.throws(
    () => inA.findings('/* @test id=a */'.repeat(50_000)),
    /limit of 5000 descriptions in a file/,
  );
  assert.throws(
    () => inA.findings(described(`@run main${'/fail'.repeat(9000)}`)),
    /limit of 5000 characters/,
  );
  const findings = inA.findings(described(`@bug ${'1 '.repeat(5000)}`));
  assert.equal(findings.length, 1001);
  assert.equal(findings.at(-1).rule, 'jtreg/too-many-findings');
});

test('gives up on a condition that is too hard, and raises no alarm', () => {
  const choices = Array.from({ length: 25 }, (_, at) => `(vm.opt.x.a${at} == 1 | vm.opt.x.b${at} == 1)`);
  assert.equal(summary(described(`@requires ${choices.join(' & ')} & vm.debug & !vm.debug`)), '');
});
