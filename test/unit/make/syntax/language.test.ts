import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { makeLanguage } from '../../../../server/src/make/syntax/language';
import { editing } from '../../../support/language';
import { textOf } from '../../../support/property';
import { sample } from '../../../support/sample';
import { assertSturdy } from '../../../support/sturdy';

before(() => makeLanguage.prepare());

const script = editing(makeLanguage, sample, 'bin/nightly.sh');
const tasks = editing(makeLanguage, sample, '.vscode/tasks.json');
const settings = editing(makeLanguage, sample, '.vscode/settings.json');
const workflow = editing(makeLanguage, sample, '.github/workflows/test.yml');

test('checks the make commands of a script', () => {
  script.check(`
make test TEST="tier1 teir2" \\
                      ^^^^^ error make/unknown-selection
    JTREG='JOBS=2;RETIAN=all'
                  ^^^^^^ error make/unknown-keyword
time nice -n 5 "$MAKE" -C "$JDK" images test-teir1 | tee log
                                        ^^^^^^^^^^ error make/unknown-target
(cd build/sample && GTEST=REPEAT=x gmake exploded-test TEST=gtest)
                                 ^ error make/bad-value
bash -c 'make run-test-only TEST=nosuch'
                                 ^^^^^^ error make/unknown-selection
make test-tier1 TEST=tier2
                ^^^^^^^^^^ warning make/ignored-variable
make test TESTS=tier1 JTREG_JOBS=2 TEST_JOBS=2 CONF=x RETAIN=all
          ^^^^^ warning make/ignored-variable
                                                      ^^^^^^ warning make/ignored-variable
`);
});

test('follows a value through a shell variable', () => {
  script.check(`
SUITE=teir1
      ^^^^^ error make/unknown-selection
export JTREG="JOB=1"
              ^^^ error make/unknown-keyword
make test TEST="\${SUITE}"
`);
});

test("leaves alone what is not meant for the JDK's make", () => {
  script.check(`
JTREG=/opt/jtreg/bin/jtreg
TEST=Krb5NameEquals
echo make test TEST=nosuch
# make test TEST=nosuch
make -C tools test-nosuch TEST=nosuch
make -f other.mk test-nosuch
make test-image test-tier1-only run-test-tier2 exploded-test-gtest test-$1 clean-test
make test TEST="$1 sample/\${NAME}.java" JTREG="JOBS=$(nproc);$MORE"
cat <<END
make test TEST=nosuch
END
cd googletest && make test-nosuch
`);
  assert.equal(makeLanguage.handles(sample.resolve('test/jdk/sample/shell/Version.sh'), sample), false);
});

test('mends a value that the shell would cut', () => {
  script.fix(
    'make test JTREG=JOBS=1;RETAIN=all TEST=tier1',
    "make test JTREG='JOBS=1;RETAIN=all' TEST=tier1",
  );
  script.fix('make test TEST=tier1 sample/junit CONF=x', "make test TEST='tier1 sample/junit' CONF=x");
  script.fix('make test JTREG=VM_OPTIONS=-Xa -Db=$B', 'make test JTREG="VM_OPTIONS=-Xa -Db=$B"');
  script.fix('make test JTREG=VM_OPTIONS=-Xa -Xb -k', 'make test JTREG=VM_OPTIONS=-Xa%20-Xb -k', /%20/);
  script.check('make test JTREG=JOBS=1; JOBS=2 make images');
});

test('a fix brings its own quotes where it needs them', () => {
  script.fix('make test JTREG=JOBS=1,RETAIN=all', "make test JTREG='JOBS=1;RETAIN=all'");
  script.fix('make test "TEST=tier1,tier2"', 'make test "TEST=tier1 tier2"');
  workflow.fix("run: 'make test TEST=tier1,tier2'", "run: 'make test TEST=''tier1 tier2'''");
  tasks.fix(
    '{"command": "make test JTREG=JOBS=$N;RETAIN=all"}',
    '{"command": "make test JTREG=\\"JOBS=$N;RETAIN=all\\""}',
  );
});

test('completes in a script, also while a quote is open', () => {
  script.complete('make test-ti‸', 'test-tier1', 'make test-tier1');
  script.complete('make test ‸', 'JTREG=', 'make test JTREG=');
  script.complete('make test TEST=‸ CONF=x', 'tier1', 'make test TEST=tier1 CONF=x');
  script.complete('make test TEST="‸"', 'tier1', 'make test TEST="tier1"');
  script.complete(
    'make test TEST="tier1 sample/P‸\necho',
    'Passes.java',
    'make test TEST="tier1 sample/Passes.java\necho',
  );
  script.complete("make test JTREG='JOBS=1;RE‸'", 'RETAIN', "make test JTREG='JOBS=1;RETAIN='");
  assert.deepEqual(script.completions('make test CONF=‸'), []);
});

test('explains and links', () => {
  assert.match(script.hover('make test-ti‸er1'), /`jtreg:test\/jdk:tier1`/);
  assert.match(script.hover('make test JT‸REG=JOBS=1'), /Settings for jtreg/);
  assert.match(script.hover('make test-o‸nly'), /already built/);
  assert.deepEqual(script.definitions('make test TEST="gtest jdk:ti‸er2"'), ['test/jdk/TEST.groups:8']);
  assert.deepEqual(script.definitions('make test TEST=sample/Ids.java#la‸rge'), [
    'test/jdk/sample/Ids.java:8',
  ]);
  assert.equal(script.definitions('make test-ti‸er1').length, 3);
  assert.equal(makeLanguage.links(script.open('make test-tier1').context).length, 1);
});

test('checks tasks as the editor would run them', () => {
  tasks.check(`{
  // make test TEST=comment
  "tasks": [
    { "label": "make test-anything", "type": "shell", "command": "make test TEST=\\"tier1 teir2\\"" },
                                                                                         ^^^^^ error make/unknown-selection
    { "type": "shell", "command": "make", "args": ["test", "TEST=tier1 \${file}", "JTREG=JOBS=1;RETAIN=all"] },
                                                                                              ^^^^^^^^^^^ error make/unquoted-value
    { "type": "process", "command": "make", "args": ["test", "TEST=nosuch", "JTREG=JOBS=1;RETAIN=all"],
                                                                   ^^^^^^ error make/unknown-selection
      "osx": { "command": "gmake" }, "options": { "env": { "GTEST": "REPEAT=x" } } },
                                                                            ^ error make/bad-value
    { "type": "shell", "command": "make test-nosuch", "options": { "cwd": "\${workspaceFolder}/tools" } },
    { "type": "jdk-test", "selection": "sample/junit/Arithmetic.java?adds nosuch", "variables": { "JTERG": "" } },
                                                                          ^^^^^^ error make/unknown-selection
                                                                                                   ^^^^^ warning make/ignored-variable
  ]
}`);
  tasks.complete(
    '[{"type": "jdk-test", "selection": "‸"}]',
    'tier1',
    '[{"type": "jdk-test", "selection": "tier1"}]',
  );
  tasks.complete(
    '{"command": "make test TEST=\\"jdk:‸\\""}',
    'tier2',
    '{"command": "make test TEST=\\"jdk:tier2\\""}',
  );
});

test('checks profiles and other settings', () => {
  settings.check(`{
  "jdkLens.profiles": [{ "name": "make test-x", "variables": { "JTREG": "JOBS=1 RETAIN=all" } }],
                                                                               ^ error make/wrong-separator
  "terminal.integrated.env.linux": { "JTREG": "/opt/jtreg", "MICRO": "FROK=1" },
                                                                      ^^^^ error make/unknown-keyword
  "runOnSave.commands": [{ "cmd": "make test-teir1" }]
                                        ^^^^^^^^^^ error make/unknown-target
}`);
});

test('checks a workflow, and the matrix that feeds it', () => {
  const text = `
jobs:
  test:
    strategy:
      matrix:
        suite: [tier1, 'teir2']
                        ^^^^^ error make/unknown-selection
        include:
          - suite: 'test/jdk/:tier1 test/jdk/:gone'
                                    ^^^^^^^^^^^^^^ error make/unknown-selection
    steps:
      - name: make test-anything
        run: >
          make test-prebuilt
          TEST='\${{ matrix.suite }}'
          BOOT_JDK=\${{ steps.boot.outputs.path }}
          JTREG='VERBOSE=fail,tiem;KEYWORDS=!headful'
                              ^^^^ warning make/ignored-value
      - run: |
          echo "start"

          make test-teir1
               ^^^^^^^^^^ error make/unknown-target
        env:
          GTEST: REPEAT=x
                        ^ error make/bad-value
      - run: "echo \\"a\\"\\n make test TEST=nosuch"
                                          ^^^^^^ error make/unknown-selection
  other:
    strategy:
      matrix:
        suite: [unrelated]
`;
  workflow.check(text);
  const plain = text.replace(/^ *\^.*\n/gm, '');
  const placed = (source: string) =>
    workflow.findings(source).map(({ span }) => source.slice(span.start, span.end));
  for (const end of ['\r\n', '\r']) assert.deepEqual(placed(plain.replaceAll('\n', end)), placed(plain));
  workflow.complete('run: |\n  make test TEST=jdk:‸\n', 'tier1', 'run: |\n  make test TEST=jdk:tier1\n');
});

test('refuses what is past its limits by name', () => {
  assert.throws(() => script.findings(`make test TEST="${'tier1 '.repeat(2001)}"`), /limit of 2000 words/);
  assert.throws(() => script.findings(`make test TEST="${'*/../'.repeat(30)}"`), /limit of 20000 paths/);
  assert.throws(() => tasks.findings(`${'['.repeat(200_000)}"make"`), /nests/);
});

const words = [
  'make test ',
  'make ',
  'test-',
  'TEST=',
  'JTREG=',
  'tier1',
  'sample/',
  'Ids.java',
  '#',
  ':',
  'gtest',
  'micro',
  '/',
];
const more = [
  'JOBS=',
  'RETAIN=',
  'VM_OPTIONS=-Xa',
  ' -Xb',
  ';',
  ',',
  '%20',
  "'",
  '$A',
  '$(',
  ')',
  '*',
  '[',
  '..',
  'sh -c ',
];
const commands = textOf([...words, ...more]);

test('takes any script', () => assertSturdy(makeLanguage, sample, 'a.sh', commands));

test('takes any JSON', () => {
  const inString = commands.map((text) => JSON.stringify(text));
  assertSturdy(
    makeLanguage,
    sample,
    'tasks.json',
    inString.map((text) => `{"command":"make","args":["test",${text}],"x":1}`),
  );
  assertSturdy(
    makeLanguage,
    sample,
    'tasks.json',
    inString.map((text) => `{"type":"jdk-test","selection":${text},"variables":{"JTREG":${text}}}`),
  );
  assertSturdy(
    makeLanguage,
    sample,
    'tasks.json',
    textOf([...words, '{', '}', '[', ']', ',', '"command":"', '"args":', '\\u00']),
  );
});

test('takes any YAML', () => {
  assertSturdy(
    makeLanguage,
    sample,
    'a.yml',
    textOf([
      ...words,
      ...more,
      'run: ',
      'run: |\n  ',
      'run: >\n  ',
      '\n  ',
      '- ',
      '${{ env.A }}',
      '&a ',
      '*a',
    ]),
  );
});
