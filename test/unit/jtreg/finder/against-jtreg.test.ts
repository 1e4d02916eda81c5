import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { testsBelow } from '../../../../server/src/jtreg/finder/list';
import { agrees, jtregFinds, weFind } from '../../../support/jtreg-finder';
import { seeded } from '../../../support/property';
import { checkoutWith, javaHome, jtregHome, writeTree } from '../../../support/tree';

const one = (words: string) => fc.constantFrom(...words.split(' '));
const mostly = <T>(usual: fc.Arbitrary<T>, odd: fc.Arbitrary<T>, weight = 7) =>
  fc.oneof({ arbitrary: usual, weight }, odd);
const pick = (usual: string, odd: string) => mostly(one(usual), one(odd));
const some = (part: fc.Arbitrary<string>, minLength: number, maxLength: number, separator = ' ') =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(separator));
const row = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));

const { condition } = fc.letrec<{ condition: string }>((tie) => ({
  condition: fc.oneof(
    { maxDepth: 3 },
    pick(
      'os.family os.arch site.kind vm.opt.A null true 4 2g "a" "a\\\\b" "a b"',
      'os.famly True 1.5 2gb "a "\\d" \'a\' _a é $a () a.',
    ),
    row('(', tie('condition'), pick(')', '] ))')),
    row('!', tie('condition')),
    row(
      tie('condition'),
      fc.constantFrom('', ' '),
      pick('& | == != < >= ~= + - %', '&& || = ~ =< ! ,'),
      ' ',
      tie('condition'),
    ),
  ),
}));

const tag = fc.oneof(
  row('@bug ', some(pick('8000001 JDK-8000001 14000001', '80000011 800001 jdk-8000001 8000001, x @'), 0, 2)),
  row('@key ', some(pick('a b-c b_c', 'A d a,b-c'), 0, 2)),
  row(
    '@modules ',
    some(
      pick(
        'a a.b/c.d a/b:open a/b:+open é/$b',
        'a/ /b a..b a. a/b: a/b:x a/b:open, a/b:private a/b:open,+open a:open 1a a-b a/b/c .',
      ),
      0,
      2,
    ),
  ),
  row('@library ', some(one('/ lib'), 0, 1)),
  row('@requires ', mostly(condition, fc.constant(''))),
  row('@enablePreview ', some(pick('true false', 'TRUE yes'), 0, 2)),
  row(
    one('@summary @comment @author @ignore'),
    ' ',
    some(pick('a a@b "a \'b é\u00a0@c', '@ @x {@code *@x #@x @test'), 0, 3),
  ),
  row(pick('@run @build @compile/fail @clean', '@builds @Run @run/a @required @'), ' ', one('main build A')),
);

const opening = mostly(
  row(
    '@test',
    fc.constantFrom('', '', ' id=a', ' id=b-2', ' id=id1', ' id=a.b', ' id=a-', ' id=', ' A id=c', ' id=é'),
  ),
  fc.constantFrom(
    'text @test',
    'text',
    '@Test',
    '@tests',
    '@bug 8000001 @test',
    '@ test',
    '',
    '@test @test id=z',
  ),
  4,
);

const frames = {
  '.java': [
    ['/* ', '\n * ', '\n */'],
    ['/**\n ** ', '\n ** ', ' **/'],
    ['/*', ' ', '*/'],
    ['/*\n\t', '\n\t', '\n*/'],
    ['// ', '\n// ', ''],
  ],
  '.sh': [
    ['# ', '\n# ', ''],
    ['#\n  ##', '\n  ##\t', '\n#'],
  ],
  '.html': [
    ['<!-- ', '\n ', ' -->'],
    ['<!--\n', '\n * ', '\n-->'],
  ],
};

function fileOf(extension: keyof typeof frames) {
  const comment = fc
    .tuple(fc.constantFrom(...frames[extension]), opening, fc.array(tag, { maxLength: 3 }))
    .map(([[start, margin, end], first, tags]) => start + [first, ...tags].join(margin) + end);
  const code = fc.constantFrom(
    '',
    'a;',
    'package p;',
    '"/* @test */"',
    "'\"'",
    '"',
    'a/b',
    '/',
    '"""\n"\n"""',
    '/*',
    '<!--',
  );
  const text = some(mostly(comment, code, 4), 1, 4, '\n\n');
  const saved = mostly(fc.constant('plain'), one('crlf cr bom latin1'), 3);
  return fc.tuple(text, saved).map(([written, form]) => {
    const lines = `${written}\n`.replaceAll('\n', form === 'crlf' ? '\r\n' : form === 'cr' ? '\r' : '\n');
    // What Latin-1 letters are depends on the locale that jtreg runs in, so they stand only in prose.
    const bytes =
      form === 'latin1'
        ? Buffer.from(`${lines.replace(/[^\0-~]/g, 'e')}\xe9`, 'latin1')
        : Buffer.from((form === 'bom' ? '\ufeff' : '') + lines);
    return { extension, bytes };
  });
}

const root = 'requiredVersion=7.3+1\nkeys=a b-c\nrequires.properties=site.kind\nTestNG.dirs=ng\n';

test("generated files have the tests and the parse errors that jtreg's finder gives", () => {
  const file = fc.oneof(fileOf('.java'), fileOf('.java'), fileOf('.sh'), fileOf('.html'));
  const files = fc
    .sample(file, seeded(2000))
    .map(({ extension, bytes }, at) => [`${at % 8 === 0 ? 'ng/p' : 'a'}/T${at}${extension}`, bytes]);
  const checkout = checkoutWith({ 'TEST.ROOT': root, ...Object.fromEntries(files) });
  const theirs = jtregFinds([checkout.root]);
  const ours = weFind(checkout, checkout.root);
  const differences = [...new Set([...theirs.keys(), ...ours.keys()])]
    .filter((name) => !agrees(theirs.get(name), ours.get(name)))
    .map((name) => ({
      name: checkout.relative(name),
      text: fs.readFileSync(name.split('#')[0], 'utf8'),
      jtreg: theirs.get(name),
      ours: ours
        .get(name)
        ?.map(({ message }) => message)
        .join(),
    }));
  const shortest = differences.sort((a, b) => a.text.length - b.text.length).slice(0, 10);
  assert.equal(differences.length, 0, shortest.map((each) => JSON.stringify(each)).join('\n'));
  const listed = [...testsBelow(checkout, checkout.root)].map(({ name }) => checkout.resolve(name));
  assert.deepEqual(listed, [...ours.keys()]);
  const broken = [...theirs.values()].filter(Boolean).length;
  assert.ok(broken > theirs.size / 5 && broken < (theirs.size * 4) / 5, 'both verdicts are common');
});

const options = (usual: string) =>
  some(
    pick(
      usual,
      '/ /Fail /fail=1 /timeout /timeout=1s /timeout=-1 /manual /manual=done /othervm /ref= /ref=gone /policy /secure=a /modules /module=m /process /implicit=none /implicit=a',
    ),
    0,
    2,
    '',
  );
const className = pick(
  'Main p.Lib q.Main ${test.main.class}',
  'Gone Main.java p.* m/r.In m/* 1a Main, ${gone} ${test.main.class -a Code',
);
const action = fc.oneof(
  row(
    '@run ',
    pick('main junit testng driver', 'Main java'),
    options('/othervm /fail /timeout=9 /policy=a.txt /bootclasspath'),
    ' ',
    mostly(fc.constant(''), fc.constantFrom('-Xint ', '-cp a ', '--add-opens=a ', '-p ')),
    className,
    mostly(fc.constant(''), fc.constantFrom(' a', ' ${test.src}', ' a ${user.dir}', ' ${a.b}', ' ${a')),
  ),
  row(
    one('@build @clean'),
    mostly(fc.constant(''), options('/implicit=none')),
    ' ',
    some(className, 0, 2),
    ' @clean Main',
  ),
  row(
    '@compile',
    options('/fail /ref=a.txt /timeout=9'),
    ' ',
    some(
      pick('Main.java Code.jasm -g ../lib/p/Lib.java', 'Gone.java Main -d -cp --source-path=a ${test.file}'),
      0,
      3,
    ),
  ),
  row('@run shell', options('/fail /timeout=9'), ' ', some(pick('a.txt', 'gone.sh'), 0, 2)),
  row(
    '@run applet',
    options('/manual=yesno /othervm /policy=a.txt'),
    ' ',
    some(pick('page.html', 'gone.html'), 0, 2),
  ),
);
const library = fc.constantFrom(
  '',
  '@library /lib',
  '@library /lib',
  '@library ../lib /mods',
  '@library /lib /gone',
  '@library ../..',
  '@library /',
  '@library a.txt',
);

test('generated actions are errors just where jtreg -c finds one', () => {
  const descriptions = fc.sample(row('/* @test ', library, ' ', action, ' */'), seeded(600));
  const checkout = checkoutWith({
    'TEST.ROOT': 'requiredVersion=7.3+1',
    'a/Main.java': '',
    'a/Code.jasm': '',
    'a/a.txt': '',
    'a/page.html': '<body><applet code="Main.class" width=1 height=1></applet></body>',
    'lib/p/Lib.java': '',
    'mods/m/module-info.java': '',
    'mods/m/r/In.java': '',
    ...Object.fromEntries(descriptions.map((text, at) => [`a/T${at}.java`, text])),
  });
  const { stdout } = spawnSync(
    path.join(jtregHome, 'bin/jtreg'),
    ['-c', '-agentvm', '-noreport', '-verbose:summary', `-workDir:${writeTree()}`, checkout.root],
    { encoding: 'utf8', env: { ...process.env, JAVA_HOME: javaHome() } },
  );
  const verdicts = [...stdout.matchAll(/^(Passed|Error|FAILED): +a\/T(\d+)\.java/gm)];
  assert.equal(verdicts.length, descriptions.length, stdout.slice(-2000));
  const ours = weFind(checkout, checkout.root);
  const differences = verdicts
    .map(([, jtreg, at]) => ({
      text: descriptions[Number(at)],
      jtreg,
      ours: ours
        .get(checkout.resolve(`a/T${at}.java`))
        .map(({ message }) => message)
        .join(),
    }))
    .filter(({ jtreg, ours }) => (jtreg === 'Passed') !== (ours === ''));
  assert.deepEqual(differences.slice(0, 10), []);
  assert.ok(verdicts.filter(([, verdict]) => verdict === 'Passed').length > descriptions.length / 10);
});
