import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scopesOf } from '../../../support/scopes';

test('colours properties over continued lines', async () => {
  assert.equal(
    await scopesOf('jtreg-properties', '# why\nkeys=a \\\n  b\nenablePreview = true\nx=\\ '),
    'comment(# why)\nsupport(keys) keyword(=) string(a) constant(\\)\nstring(b)\n' +
      'support(enablePreview) keyword(=) constant(true)\nsupport(x) keyword(=) invalid(\\)',
  );
});

test('colours groups', async () => {
  assert.equal(
    await scopesOf('jtreg-groups', 'a = io-x \\\n  -:b\nc = \\\n\nd = e'),
    'entity(a) keyword(=) string(io-x) constant(\\)\nkeyword(-) entity(:b)\n' +
      'entity(c) keyword(=) constant(\\)\n\nentity(d) keyword(=) string(e)',
  );
});

test('colours a problem list', async () => {
  assert.equal(
    await scopesOf('jtreg-problem-list', '# io\na/B.java#c 81,82 linux-all too slow'),
    'comment(# io)\nstring(a/B.java) entity(#c) constant(81) constant(82) entity(linux-all) comment(too slow)',
  );
});
