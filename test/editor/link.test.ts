import assert from 'node:assert/strict';
import { uriOf } from './support/editor';
import { itemOf, run, treeOf } from './support/explorer';

const file = 'test/jdk/sample/Rounds.java';

test('behind a link to a suite a test runs, its rounds become rows, and a failure opens through the link', async () => {
  const log = await run([file]);
  assert.match(log.text, /^passed \S+\?isSmall\[1\]/m);
  assert.match(log.text, /^failed \S+\?isSmall\[2\].* at Rounds.java:11$/m);
  assert.equal(log.messageOf(`${file}?isSmall[2]`).location.uri.path, uriOf('sample/Rounds.java').path);
  assert.equal((await treeOf(await itemOf(`${file}?isSmall`))).trimEnd().split('\n').length, 2);
});

test('one round runs alone', async () => {
  const { text } = await run([`${file}?isSmall[1]`]);
  assert.match(text, /^passed \S+\?isSmall\[1\]/m);
  assert.doesNotMatch(text, /failed|\[2\]/);
});
