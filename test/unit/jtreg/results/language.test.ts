import assert from 'node:assert/strict';
import { test } from 'node:test';
import { jtrLanguage } from '../../../../server/src/jtreg/results/language';
import { jtrOf, section } from '../../../support/jtr';
import { editing } from '../../../support/language';
import { scopesOf } from '../../../support/scopes';
import { checkoutWith } from '../../../support/tree';

const checkout = checkoutWith({
  'make/RunTests.gmk': '',
  'test/jdk/TEST.ROOT': '',
  'test/jdk/a/A.java': '',
  'src/java.base/share/classes/java/util/List.java': '',
  'build/a/A/hs_err_pid7.log': '',
});
const errors = `java.lang.Error: no
\tat java.base/java.util.List.of(List.java:12)
\tat A.main(A.java:5)
\tat Gone.main(Gone.java:1)
#section:fake
# /ci/scratch/hs_err_pid7.log
`;
const text = jtrOf(
  '/ci/jdk',
  'Failed. no',
  section('compile', {
    messages: 'command: compile A.java\n',
    direct: '/ci/jdk/test/jdk/a/A.java:3: error: odd\n',
  }),
  section('main', { messages: 'command: main A\n', 'System.out': '', 'System.err': errors }, 'Failed. no'),
);
const { context } = editing(jtrLanguage, checkout, 'build/a/A.jtr').open(text);

test('links to the files of this checkout, wherever the test ran', () => {
  const links = jtrLanguage.links!(context).map(({ span, target }) => {
    assert.ok(typeof target !== 'string');
    return [text.slice(span.start, span.end), checkout.relative(target.path), target.position?.line];
  });
  assert.deepEqual(links, [
    ['/ci/jdk/test/jdk/a/A.java', 'test/jdk/a/A.java', undefined],
    ['/ci/jdk/test/jdk/a/A.java', 'test/jdk/a/A.java', 2],
    ['List.java:12', 'src/java.base/share/classes/java/util/List.java', 11],
    ['A.java:5', 'test/jdk/a/A.java', 4],
    ['hs_err_pid7.log', 'build/a/A/hs_err_pid7.log', undefined],
  ]);
});

test("folds each section and each stream that has text, and takes no test's output for a section", () => {
  const firstLines = jtrLanguage.folds!(context).map(
    ({ start }) => /[\w.]+(:[a-z]+)?/.exec(text.slice(start))![0],
  );
  assert.deepEqual(firstLines, [
    'testdescription',
    'testresult',
    'section:compile',
    'messages',
    'direct',
    'section:main',
    'messages',
    'System.err',
  ]);
});

test('outlines the actions with their results', () => {
  assert.deepEqual(
    jtrLanguage.outline!(context)
      .slice(2)
      .map(({ name, detail }) => `${name}: ${detail}`),
    ['compile A.java: passed: Execution successful', 'main A: failed: no'],
  );
});

test('colours headings, verdicts and stack traces', async () => {
  const lines = {
    '#-----testresult-----': 'markup(#-----testresult-----)',
    'execStatus=Failed. no': 'support(execStatus) markup(Failed)',
    'test=a/A.java': 'support(test)',
    '#section:main': 'markup(#section:main)',
    '----------System.err:(2/3)----------':
      'comment(----------) entity(System.err) comment(:(2/3)----------)',
    'x=1': '',
    'java.lang.Error: no': 'markup(java.lang.Error)',
    '\tat A.main(A.java:5)': 'keyword(at) entity(A.main) string(A.java:5)',
    'test result: Passed. Error. ': 'keyword(test result) markup(Passed)',
  };
  assert.equal(
    await scopesOf('jtreg-result', Object.keys(lines).join('\n')),
    Object.values(lines).join('\n'),
  );
});
