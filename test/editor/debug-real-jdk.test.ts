import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { breakAt, debug, nothingIsLeft, resume, step, stopped } from './support/debugging';
import { ended } from './support/explorer';

const addAll = 'test/jdk/java/util/ArrayList/AddAll.java';
const arrayList = 'src/java.base/share/classes/java/util/ArrayList.java';

test("through a real checkout's make, a test stops, and a step into java.util opens the checkout's file", async () => {
  await breakAt(addAll, 'new ArrayList().addAll');
  const log = await debug(addAll);
  const first = await stopped(log);
  assert.deepEqual([first.file, await first.local('j')], [addAll, '0']);
  assert.match(await first.evaluate('m.getClass()'), /WeakHashMap/);

  assert.equal((await step('stepInto', log)).file, arrayList);
  await breakAt(arrayList, 'int numNew = a.length;');
  const inside = await step('continue', log);
  assert.deepEqual(
    [inside.file, inside.reason, await inside.evaluate('size')],
    [arrayList, 'breakpoint', '0'],
  );

  vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
  await resume();
  assert.equal((await ended(log)).text, `passed ${addAll}\n`);
  await nothingIsLeft();
});
