import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { applyEdits } from '../../../../server/src/core/edit';
import { checkValue, completeValue, hoverValue } from '../../../../server/src/make/syntax/values';
import { sample } from '../../../support/sample';
import { checkoutWith } from '../../../support/tree';

/** Each finding as `rule 'text'`, and ` → ` with the value after its first fix. */
function verdicts(line: string, checkout = sample, reader = 'make') {
  const [, variable, text] = /^(\w+)=(.*)$/s.exec(line);
  return checkValue(checkout, variable, text, reader)
    .map(
      ({ rule, span, fixes: [fix] = [] }) =>
        `${rule} '${text.slice(span.start, span.end)}'${fix ? ` → ${applyEdits(text, fix.edits)}` : ''}`,
    )
    .join('\n');
}

function table(rows: Record<string, string>, checkout = sample) {
  const ours = Object.keys(rows).map((line) => [line, verdicts(line, checkout)]);
  assert.deepEqual(Object.fromEntries(ours), rows);
}

function labels(variable: string, marked: string) {
  return completeValue(sample, variable, marked.replace('‸', ''), marked.indexOf('‸')).map(
    ({ label }) => label,
  );
}

test('sound values have no finding', () => {
  table({
    'TEST=tier1 jdk:tier2 sample/Ids.java#small hotspot/runtime gtest:Ring micro:Sums make failure-handler':
      '',
    'TEST=$(TOPDIR)/test/jdk/sample $(shell cat list) /another/machine/Test.java sample/*.java': '',
    'JTREG=JOBS=4; TIMEOUT_FACTOR=2.5;JAVA_OPTIONS=-Xa -Db=c,d%20-Xe;VERBOSE=fail,time;RETAIN=*.log;': '',
    'JTREG=RETRY_COUNT=0;REPEAT_COUNT=5;OPTIONS=-e:JOBS=2;JOBS=$(N);KEYWORDS=(a | b) & !c;ASSERT=': '',
    'JTREG=help': '',
    'GTEST=REPEAT=-1;OPTIONS=--gtest_break_on_failure': '',
    'MICRO=FORK=0;TIME=500ms': '',
  });
});

test('faults of a selection', () => {
  table({
    'TEST=teir1': "make/unknown-selection 'teir1' → tier1",
    'TEST=tier1,tier2': "make/unknown-selection 'tier1,tier2' → tier1 tier2",
    'TEST=tier1%20tier2': "make/unknown-selection 'tier1%20tier2' → tier1 tier2",
    'TEST=sample': "make/unknown-selection 'sample' → sample/",
    'TEST=sample/Pases.java': "make/unknown-selection 'sample/Pases.java' → sample/Passes.java",
    'TEST=langtools:jdk_frameworks': "make/unknown-selection 'langtools:jdk_frameworks' → jdk:jdk_frameworks",
    'TEST=jdk/test:tier1': "make/unknown-selection 'jdk/test:tier1' → test/jdk:tier1",
    'TEST=sample/Ids.java?m': "make/unknown-selection 'sample/Ids.java?m' → sample/Ids.java",
    'TEST=gtest/sever': "make/refused-selection 'gtest/sever' → gtest/server",
    'TEST=special:failure-handlr':
      "make/refused-selection 'special:failure-handlr' → special:failure-handler",
    'TEST=test/hotspot/gtest': "make/refused-selection 'test/hotspot/gtest' → gtest",
    'TEST=tier1 jdk:tier1': "make/duplicate-selection 'jdk:tier1' → tier1",
    'TEST=gtest:FullRnig': "make/empty-selection 'gtest:FullRnig' → gtest:FullRing",
    'TEST=sample/Ids.java#smal': "make/empty-selection 'sample/Ids.java#smal' → sample/Ids.java#small",
    'TEST=sample/Passes.java#id0': "make/empty-selection 'sample/Passes.java#id0' → sample/Passes.java",
    'TEST=tools/javac/Diagnostic.out': "make/empty-selection 'tools/javac/Diagnostic.out'",
  });
});

test('faults of keywords', () => {
  table({
    'JTREG=JOB=4': "make/unknown-keyword 'JOB' → JOBS=4",
    'JTREG=jobs=4': "make/unknown-keyword 'jobs' → JOBS=4",
    'JTREG=TIMEOUT=8': "make/unknown-keyword 'TIMEOUT' → TIMEOUT_FACTOR=8",
    'JTREG=VM_OPTS=-Xa': "make/unknown-keyword 'VM_OPTS' → VM_OPTIONS=-Xa",
    'JTREG=JOBS = 4': "make/unknown-keyword 'JOBS = ' → JOBS=4",
    'JTREG=JOBS=4; ': "make/unknown-keyword ' ' → JOBS=4;",
    'JTREG=-Xmx1g': "make/unknown-keyword '-Xmx1g' → JAVA_OPTIONS=-Xmx1g",
    'JTREG=VM_OPTIONS=-Xa;-Xb': "make/unknown-keyword '-Xb' → VM_OPTIONS=-Xa -Xb",
    'GTEST=REPEAT_COUNT=4': "make/unknown-keyword 'REPEAT_COUNT' → REPEAT=4",
    'TEST_OPTS=RETAIN=all': "make/unknown-keyword 'RETAIN'",
    'JTREG=JOBS': "make/bad-value 'JOBS'",
    'JTREG=JOBS=0': "make/bad-value '0'",
    'JTREG=TIMEOUT_FACTOR=1,5': "make/bad-value '1,5'",
    'JTREG=TEST_MODE=othrvm': "make/bad-value 'othrvm' → TEST_MODE=othervm",
    'JTREG=RETAIN=none,fail': "make/bad-value 'none,fail'",
    'JTREG=VERBOSE=pass,nopass': "make/bad-value 'pass,nopass'",
    'JTREG=ASSERT=yes': "make/ignored-value 'yes' → ASSERT=true",
    'JTREG=VERBOSE=fail,sumary': "make/ignored-value 'sumary' → VERBOSE=fail,summary",
    'JTREG=RETAIN=fial': "make/ignored-value 'fial' → RETAIN=fail",
    'JTREG=EXTRA_PROBLEM_LISTS=ProblemList.txt%20Gone.txt': "make/ignored-value 'Gone.txt'",
    'JTREG=JOBS=1;JOBS=2': "make/repeated-keyword 'JOBS=1'",
    'JTREG=REPEAT_COUNT=2;RETRY_COUNT=1': "make/conflicting-keywords 'RETRY_COUNT=1'",
    'JTREG=JOBS=1,RETAIN=all': "make/wrong-separator ',' → JOBS=1;RETAIN=all",
    'JTREG=VM_OPTIONS=-Xa JOBS=1': "make/wrong-separator ' ' → VM_OPTIONS=-Xa;JOBS=1",
  });
});

test("keywords come from the checkout's makefile", () => {
  const checkout = checkoutWith({
    'make/RunTests.gmk':
      '$(eval $(call ParseKeywordVariable, JTREG, \\\n KEYWORDS := TIMEOUT NOVEL $(CUSTOM), \\\n STRING_KEYWORDS := OPTIONS, \\\n))',
  });
  table(
    {
      'JTREG=TIMEOUT=8;NOVEL=x;OPTIONS=-a': '',
      'JTREG=TIMEOUT_FACTOR=8': "make/unknown-keyword 'TIMEOUT_FACTOR' → TIMEOUT=8",
    },
    checkout,
  );
});

test('tells of a make that drops ids', () => {
  const checkout = checkoutWith({
    'make/RunTests.gmk': '',
    'make/common/Utils.gmk': 'EscapeHash = $(subst \\#,x,$1)',
    'test/jdk/TEST.ROOT': '',
    'test/jdk/a/A.java': '/* @test */ /* @test */',
  });
  assert.equal(verdicts('TEST=a/A.java#id1', checkout), "make/dropped-id '#id1'");
  assert.equal(verdicts('TEST=a/A.java#id1', checkout, 'make test'), "make/refused-selection '#id1'");
  assert.equal(verdicts('TEST=a/A.java#id1', checkout, 'runner'), '');
});

test('a further problem list is named from its suite or from make/, and not from the root', () => {
  const checkout = checkoutWith({
    'make/RunTests.gmk': fs.readFileSync(sample.resolve('make/RunTests.gmk')),
    'make/Mine.txt': '',
    'test/jdk/TEST.ROOT': '',
    'test/jdk/More.txt': '',
  });
  const found = (name: string) => verdicts(`JTREG=EXTRA_PROBLEM_LISTS=${name}`, checkout);
  assert.deepEqual(['More.txt', 'Mine.txt', '../test/jdk/More.txt'].map(found), ['', '', '']);
  assert.match(found('test/jdk/More.txt'), /^make\/ignored-value/);
});

test('AOT_JDK takes the values that the makefile acts on', () => {
  const makefile = fs
    .readFileSync(sample.resolve('make/RunTests.gmk'), 'utf8')
    .replace('STRING_KEYWORDS := OPTIONS', '$& AOT_JDK');
  const found = (more: string, value: string) =>
    verdicts(`JTREG=AOT_JDK=${value}`, checkoutWith({ 'make/RunTests.gmk': makefile + more }));
  assert.deepEqual([found('MODES := onestep', 'twostep'), found('', 'true')], ['', '']);
  assert.match(found('MODES := onestep', 'true'), /^make\/ignored-value/);
});

test('our own runner takes a method, and a test twice', () => {
  assert.equal(verdicts('TEST=sample/junit/Arithmetic.java?adds tier1 jdk:tier1', sample, 'runner'), '');
});

test('completes each kind of selection', () => {
  assert.deepEqual(labels('TEST', 'gtest ‸').slice(0, 2), ['tier1', 'tier2']);
  assert.deepEqual(labels('TEST', 'jtreg:test/jdk:‸'), ['tier1', 'tier2', 'jdk_frameworks']);
  assert.deepEqual(labels('TEST', 'sample/junit/‸'), ['Arithmetic.java']);
  assert.deepEqual(labels('TEST', 'hotspot/runtime/‸'), ['SerialCollector.java']);
  assert.deepEqual(labels('TEST', 'sample/Ids.java#‸'), ['small', 'large']);
  assert.deepEqual(labels('TEST', 'gtest:FullRing.‸'), ['FullRing.keeps_all_vm']);
  assert.deepEqual(labels('TEST', 'gtest:Ring/‸'), ['server']);
  assert.deepEqual(labels('TEST', 'micro:‸'), ['all', 'sample', 'sample.Sums']);
  assert.deepEqual(labels('TEST', 'special:‸'), ['failure-handler', 'make']);
});

test('completes keywords and their values', () => {
  assert.deepEqual(labels('GTEST', 'REPEAT=2;‸'), ['OPTIONS', 'VM_OPTIONS', 'JAVA_OPTIONS']);
  assert.deepEqual(labels('JTREG', 'JOBS=1;TEST_MODE=‸'), ['agentvm', 'othervm']);
  assert.deepEqual(labels('JTREG', 'EXTRA_PROBLEM_LISTS=‸'), ['ProblemList.txt']);
  assert.ok(labels('JTREG', 'KEYWORDS=!‸').includes('intermittent'));
});

test('a hover tells what a word expands to, and how many tests that is', async () => {
  const hover = (text: string) => hoverValue(sample, 'TEST', text, 1).fuller();
  assert.equal(await hover('jdk:tier1'), '`jdk:tier1`: 3 tests\n\n- `jtreg:test/jdk:tier1`');
  assert.match(await hover('tier1'), /^`tier1`: \d+ tests\n.*- `jtreg:test\/jdk:tier1`: 3 tests\n/s);
  assert.match(await hover('sample/Ids.java#large'), /: 1 test\n/);
  assert.match(await hover('gtest:FullRing'), /: 1 test\n\n- `gtest:FullRing\/server`/);
  assert.match(
    hoverValue(sample, 'JTREG', 'JOBS=1;RETAIN=all', 9).markdown,
    /^`RETAIN` in `JTREG`.*`lastRun`/s,
  );
});
