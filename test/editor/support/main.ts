import Mocha from 'mocha';
import fs from 'node:fs';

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
  return new Promise<void>((resolve) => {
    mocha
      .run(() => {
        record({ state: 'ended' });
        resolve();
      })
      .on('pass', (test) => record({ title: test.fullTitle(), state: 'passed' }))
      .on('pending', (test) =>
        record({ title: test.fullTitle(), state: 'failed', error: 'Editor tests may not be skipped.' }),
      )
      .on('fail', (test, error) =>
        record({ title: test.fullTitle(), state: 'failed', error: String(error.stack ?? error) }),
      );
  });
}
