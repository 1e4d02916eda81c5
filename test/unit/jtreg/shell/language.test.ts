import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import fc from 'fast-check';
import { shellLanguage } from '../../../../server/src/jtreg/shell/language';
import { commandsIn } from '../../../../server/src/shell/commands';
import { verbatim } from '../../../../server/src/shell/excerpt';
import { editing } from '../../../support/language';
import { seeded, textOf } from '../../../support/property';
import { assertSturdy } from '../../../support/sturdy';
import { checkoutWith } from '../../../support/tree';

const checkout = checkoutWith({
  'TEST.ROOT': '',
  'lib/env.sh': 'case `uname` in\n  Linux | AIX) LIB=so ;;\n  *) echo unknown; exit 1 ;;\nesac\nexport LIB\n',
  'a/settings.sh': 'TOOLS="$TESTJAVA/bin"\n',
  'a/prepare.sh': 'WORK=out\nmkdir $WORK\n',
  'a/is-linux.sh': 'OS=`uname`\nif [ $OS = Linux ]; then exit 0; fi\nexit 1\n',
});
const { check, complete, completions, definitions, findings, fix, hover } = editing(
  shellLanguage,
  checkout,
  'a/t.sh',
);
const rulesOf = (text: string) => findings(text).map(({ rule }) => rule);
const underJtreg = '"$TESTJAVA/bin/java" -version\n';

test("completes and explains jtreg's variables", () => {
  complete('cd $TESTS‸', 'TESTSRC', 'cd $TESTSRC');
  complete('cd "${‸}/x"', 'TESTROOT', 'cd "${TESTROOT}/x"');
  assert.deepEqual(completions('echo TESTS‸'), []);
  assert.match(hover('a${P‸S}b'), /`PS`, set by jtreg\n\nThe separator between/);
  assert.equal(hover('ps -ef | grep P‸S'), undefined);
});

test('says once that Java is preferred', () => {
  check(`
# @test id=a
  ^^^^^ hint shell/prefer-java

# @test id=b
`);
  check('echo a helper');
});

test('a script of settings must be sourced, however it is run', () => {
  for (const call of [
    'sh "${TESTSRC}/settings.sh"',
    'bash -e $TESTSRC${FS}settings.sh',
    '/bin/sh $TESTROOT/lib/env.sh || exit 1',
    '$SHELL `dirname $0`/settings.sh',
    '${TESTSRC:-.}/settings.sh',
    'LIBS=$TESTROOT/lib\nif true; then sh $LIBS/env.sh; fi',
    'sh $TESTSRC/prepare.sh\nls $WORK',
  ]) {
    assert.deepEqual(rulesOf(call), ['shell/not-sourced'], call);
  }
  fix('bash -e "$TESTSRC/settings.sh" || exit 1', '. "$TESTSRC/settings.sh" || exit 1');
});

test('a script that is run for what it does is left alone', () => {
  for (const call of [
    '. $TESTSRC/settings.sh',
    'sh $TESTSRC/prepare.sh',
    'WORK=out\nsh $TESTSRC/prepare.sh\nls $WORK',
    'sh $TESTSRC/is-linux.sh || exit 0',
    'sh -n $TESTSRC/settings.sh',
    '# sh $TESTSRC/settings.sh',
    'cat <<END\nsh $TESTSRC/settings.sh\nEND',
    'echo "sh $TESTSRC/settings.sh"',
  ]) {
    assert.deepEqual(rulesOf(call), [], call);
  }
});

test('goes to a script', () => {
  assert.deepEqual(definitions('. ${TESTROOT}/lib/e‸nv.sh'), ['lib/env.sh']);
});

const unameSwitch = `OS=\`uname -s\`
case "$OS" in
  Windows* | CYGWIN* )
    FS="\\\\"; PS=";"
    NULL=NUL
    ;;
  Linux )
    if [ -r $TESTJAVA/bin/java.exe ]; then
      EXE_SUFFIX=".exe"
    else
      FS=/
    fi
    export PS=:
    ;;
  * )
    echo "Unknown system $OS"
    exit 1;
esac
`;

test('removes a uname switch that sets what jtreg sets', () => {
  fix(`set -e\n\n${unameSwitch}\n${underJtreg}`, `set -e\n\n${underJtreg}`);
  fix(`${unameSwitch}${underJtreg}`.replaceAll('\n', '\r\n'), underJtreg.replace('\n', '\r\n'));
  fix(`case $(uname) in CYGWIN*) PS=';' ;; *) PS=: ;; esac\n${underJtreg}`, underJtreg);
  fix(`if [ "$(uname -s)" = Linux ]; then\n  PS=:\nelse\n  PS=';'\nfi\n${underJtreg}`, underJtreg);
});

test('keeps the name of the system where it is used again', () => {
  fix(`${unameSwitch}echo $OS $TESTSRC\n`, 'OS=`uname -s`\necho $OS $TESTSRC\n');
});

test('offers no removal that would leave a block empty', () => {
  const [finding] = findings(`setup() {\ncase \`uname\` in\n*) PS=: ;;\nesac\n}\n${underJtreg}`);
  assert.deepEqual([finding.rule, finding.fixes], ['shell/needless-uname-switch', []]);
});

test('a uname switch that does more is needed', () => {
  for (const [old, changed] of [
    ['NULL=NUL', 'TMP=c:/temp'],
    ['NULL=NUL', 'exit 0'],
    ['exit 1', 'exit 0'],
    ['FS=/', 'FS=$(pwd)'],
    ['`uname -s`', '$1'],
  ]) {
    assert.deepEqual(rulesOf(unameSwitch.replace(old, () => changed) + underJtreg), [], changed);
  }
  assert.deepEqual(rulesOf('case `uname` in\n*) PS=: ;;\nesac\n'), [], 'jtreg does not start this script');
});

test('reads words as the shell does', () => {
  const piece = fc.constantFrom(
    'a',
    ' ',
    '\t',
    "'b c'",
    '"d;e"',
    '"\\""',
    "'\\'",
    '\\ ',
    '\\;',
    '""',
    'x#',
    '"\\q"',
    '\\\n',
    '=',
  );
  const lines = fc.sample(
    fc.array(piece, { maxLength: 10 }).map((pieces) => `show - ${pieces.join('')} -`),
    seeded(300),
  );
  const script = lines.join('\n');
  const real = execFileSync('sh', {
    input: `show() { printf '<%s>' "$@"; echo; }\n${script}`,
    encoding: 'utf8',
  });
  const ours = commandsIn(verbatim(script)).map(({ words }) =>
    words
      .slice(1)
      .map(({ text }) => `<${text}>`)
      .join(''),
  );
  assert.deepEqual(ours, real.trimEnd().split('\n'));
});

test('refuses a script past the limits by name', () => {
  assert.throws(() => findings('$('.repeat(51)), /limit of 50/);
  assert.throws(() => findings('a\n'.repeat(600_000)), /limit of 1 MiB/);
});

test('takes any text', () => {
  const words = [
    'case ',
    ' in',
    'esac',
    '`uname`',
    '$(',
    ')',
    '(',
    '${',
    '}',
    '`',
    "'",
    ';;',
    ';',
    '|',
    '<<E',
    'E',
    '# @test',
  ];
  const more = [
    'sh ',
    '$TESTSRC',
    '/settings.sh',
    'PS=:',
    'OS=',
    '$OS',
    'if ',
    'then ',
    'fi',
    '$((',
    '>',
    '&',
    '. ',
  ];
  assertSturdy(shellLanguage, checkout, 'a/t.sh', textOf([...words, ...more]));
});
