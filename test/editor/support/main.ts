import Mocha from 'mocha';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { notifications, screenshot, workbench } from './editor';

/** These are the messages of the debug sessions of the running test. A wait that never ends shows in the last ones. */
const debugMessages: string[] = [];

vscode.debug.registerDebugAdapterTrackerFactory('*', {
  createDebugAdapterTracker: (session) => {
    const note = ({ type, command, event, message = '' }) =>
      debugMessages.push(`${session.type}: ${type} ${command ?? event} ${message}`);
    return { onWillReceiveMessage: note, onDidSendMessage: note };
  },
});

/** What a person in front of the window would see of a failure. CI keeps only text. */
async function scene(title: string) {
  const lastMessages = debugMessages.slice(-20);
  await screenshot(`failed ${title.replace(/\W+/g, ' ')}`);
  const editor = vscode.window.activeTextEditor;
  const focus = await (await workbench()).evaluate('document.activeElement?.outerHTML.slice(0, 200)');
  return [
    `Open: ${editor?.document.fileName}, at the line '${editor?.document.lineAt(editor.selection.active).text}'`,
    `Focus: ${focus}`,
    ...(await notifications()).map((text) => `Notification: ${text}`),
    ...lastMessages,
  ].join('\n');
}

/** VS Code calls this in the extension host. Results go to a file, so that those of a window that dies are kept. */
export function run() {
  const record = (result) => fs.appendFileSync(process.env.EDITOR_RESULTS!, `${JSON.stringify(result)}\n`);
  const mocha = new Mocha({
    ui: 'tdd',
    timeout: 300_000,
    reporter: class {},
    fgrep: process.env.EDITOR_GREP,
  });
  mocha.addFile(process.env.EDITOR_TEST_FILE!);
  const scenes: Promise<void>[] = [];
  // Added first, so it runs before a suite's own teardown closes the editors.
  mocha.suite.on('suite', (suite) => suite.afterEach(() => Promise.all(scenes)));
  return new Promise<void>((resolve) => {
    mocha
      .run(async () => {
        await Promise.all(scenes);
        record({ state: 'ended' });
        resolve();
      })
      .on('test', () => debugMessages.splice(0))
      .on('pass', (test) => record({ title: test.fullTitle(), state: 'passed' }))
      .on('pending', (test) =>
        record({ title: test.fullTitle(), state: 'failed', error: 'Editor tests may not be skipped.' }),
      )
      .on('fail', (test, error) => {
        const title = test.fullTitle();
        scenes.push(
          scene(title)
            .catch(String)
            .then((seen) => record({ title, state: 'failed', error: `${error.stack ?? error}\n${seen}` })),
        );
      });
  });
}
