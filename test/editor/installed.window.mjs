// Packages the .vsix and installs it into the window, whose extension under development is an empty one.
import fs from 'node:fs';
import path from 'node:path';
import { desktopCommand } from '../../scripts/lib/desktop-editor.mjs';
import { serverEnvironment, serverMain, serverNode } from '../../scripts/lib/served-editor.mjs';
import { npm, run } from '../../scripts/lib/system.mjs';

export default ({ scratch, extensions }) => {
  const vsix = path.join(scratch, 'jdk-lens.vsix');
  const quiet = { stdio: ['ignore', 'ignore', 'inherit'] };
  npm(['run', 'package', '--', '--out', vsix], quiet);

  const install = ['--install-extension', vsix, '--extensions-dir', extensions];
  const data = path.join(scratch, 'installer');
  if (desktopCommand()) run(desktopCommand(), [...install, '--user-data-dir', data], quiet);
  else
    run(serverNode, [serverMain, ...install, '--server-data-dir', data], {
      ...quiet,
      env: serverEnvironment,
    });

  const extension = path.join(scratch, 'empty');
  const manifest = {
    name: 'empty',
    publisher: 'test',
    version: '0.0.0',
    engines: { vscode: '*' },
    main: 'main.js',
    extensionKind: ['workspace'],
  };
  fs.mkdirSync(extension);
  fs.writeFileSync(path.join(extension, 'package.json'), JSON.stringify(manifest));
  fs.writeFileSync(path.join(extension, 'main.js'), '');
  return { extension };
};
