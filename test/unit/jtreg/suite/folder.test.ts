import assert from 'node:assert/strict';
import { test } from 'node:test';
import { folderProperties } from '../../../../server/src/jtreg/suite/properties/folder';
import { checkoutWith, writeTree } from '../../../support/tree';

const checkout = checkoutWith({
  'TEST.ROOT': 'keys=stress needs-src\nrequiredVersion=7.3.1+1\nmodules=java.xml\nothervm.dirs=\\\n  awt\n',
  'awt/a/A.java': '',
  'ng/TEST.properties': 'TestNG.dirs = .\nlib.dirs = lib /shared gone\nkeys: slow\nmodules java.sql\n',
  'ng/lib/L.java': '',
  'ng/p/T.java': '',
});
const of = (folder) => folderProperties(checkout, checkout.resolve(folder));

test('a TEST.properties adds to the lists of the files above it', () => {
  const { keys, modules, libraries, testNgRoot } = of('ng/p');
  assert.deepEqual([...keys.keys()], ['stress', 'needs_src', 'slow']);
  assert.deepEqual(modules, ['java.xml', 'java.sql']);
  assert.deepEqual(libraries, ['/ng/lib', '/shared']);
  assert.equal(testNgRoot, checkout.resolve('ng'));
});

test('a list of folders holds for those folders and all below', () => {
  assert.deepEqual(
    ['.', 'awt', 'awt/a', 'ng'].map((folder) => of(folder).otherVm),
    [false, true, true, false],
  );
});

test('follows a change on disk', () => {
  assert.equal(of('awt/a').enablePreview, false);
  writeTree({ 'awt/TEST.properties': 'enablePreview=true' }, checkout.root);
  checkout.files.changed([{ path: checkout.resolve('awt/TEST.properties'), kind: 'created' }]);
  assert.equal(of('awt/a').enablePreview, true);
});
