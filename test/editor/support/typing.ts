import assert from 'node:assert/strict';
import { eventually, workbench } from './editor';

/** Types the start of a name, waits until the suggestion is the selected one, and takes it with Tab. */
export async function completeTo(typed: string, label: string) {
  const page = await workbench();
  await page.keyboard.type(typed, { delay: 80 });
  const selected = page.locator('.suggest-widget.visible .monaco-list-row.focused .label-name');
  await eventually(async () => assert.deepEqual(await selected.allInnerTexts(), [label]));
  await page.keyboard.press('Tab');
}
