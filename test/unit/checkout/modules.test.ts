import assert from 'node:assert/strict';
import { test } from 'node:test';
import { modulesOf, packageFolders, placeOf } from '../../../server/src/checkout/modules';
import { checkoutWith } from '../../support/tree';

test('finds the modules of a JDK checkout, with the roots of each system', () => {
  const checkout = checkoutWith({
    'src/java.base/share/classes/module-info.java': '',
    'src/java.base/linux/classes/module-info.java.extra': '',
    'src/java.base/linux/classes/java/io/Pipe.java': '',
    'src/jdk.win/windows/classes/module-info.java': '',
    'src/hotspot/share/main.cpp': '',
  });
  assert.deepEqual([...modulesOf(checkout).keys()], ['java.base', 'jdk.win']);
  const place = placeOf(checkout, checkout.resolve('src/java.base/linux/classes/java/io/Pipe.java'))!;
  assert.deepEqual(
    [place.module.name, place.root.platform, place.packageName],
    ['java.base', 'linux', 'java.io'],
  );
  assert.deepEqual(
    place.module.roots.map((root) => root.platform),
    ['share', 'linux'],
  );
  assert.equal(place.module.extraFiles.length, 1);
  assert.deepEqual(packageFolders(checkout, place.module, 'java.io'), [
    checkout.resolve('src/java.base/linux/classes/java/io'),
  ]);
  assert.equal(placeOf(checkout, checkout.resolve('test/jdk/A.java')), undefined);
});

test('finds the modules of an unpacked src.zip', () => {
  const checkout = checkoutWith({ 'java.base/module-info.java': '', 'java.sql/module-info.java': '' });
  assert.equal(placeOf(checkout, checkout.resolve('java.sql/java/sql/Date.java'))?.packageName, 'java.sql');
  assert.equal(placeOf(checkout, checkout.resolve('java.sql/module-info.java'))?.packageName, '');
});
