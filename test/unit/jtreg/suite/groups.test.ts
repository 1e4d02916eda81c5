import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { groupPaths, groupsOf } from '../../../../server/src/jtreg/suite/groups/groups';
import { showGroups } from '../../../support/jtreg-groups';
import { seeded } from '../../../support/property';
import { checkoutWith } from '../../../support/tree';

test('generated groups expand as real jtreg expands them', () => {
  const files = [
    'a/A.java',
    'a/B.sh',
    'a/notes.txt',
    'a/b/C.java',
    'a/b/D.java',
    'a/b/c/E.html',
    'ab/F.java',
    'd/G.java',
  ];
  const paths = [...files, 'a', 'a/', '/a/b', 'a/b/c', 'ab', 'd', '/'];
  const member = fc.tuple(fc.constantFrom('', '', '-'), fc.oneof(fc.constantFrom(...paths), fc.nat()));
  const definitions = fc.sample(fc.array(member, { minLength: 1, maxLength: 5 }), {
    ...seeded(),
    numRuns: 300,
  });
  const lines = definitions.map((members, index) => {
    const words = members.map(
      ([sign, name]) => sign + (typeof name === 'string' ? name : index > 0 ? `:g${name % index}` : 'a'),
    );
    return `g${index} = ${words.join(index % 2 ? ' ' : ' \\\n  ')}`;
  });
  const checkout = checkoutWith({
    ...Object.fromEntries(files.map((file) => [file, ''])),
    'TEST.ROOT': 'groups=TEST.groups',
    'TEST.groups': lines.join('\n'),
  });
  const ours = [...groupsOf(checkout, checkout.root).keys()].map((name) => [
    name,
    groupPaths(checkout, checkout.root, name),
  ]);
  assert.deepEqual(Object.fromEntries(ours), showGroups(checkout.root));
});
