// Opens VS Code with the extension, on the sample or on the folder given.
import fs from 'node:fs';
import path from 'node:path';
import { desktopCommand } from './lib/desktop-editor.mjs';
import { copyOfSample } from './lib/sample.mjs';
import { installServedEditor, startAtLastingAddress } from './lib/served-editor.mjs';
import { fail, installAndBuild, root, run } from './lib/system.mjs';
import { installPackages, samplePackages, servedEditorPackages } from './lib/tools.mjs';

const [given] = process.argv.slice(2);
const folder = given ? path.resolve(process.env.INIT_CWD ?? '.', given) : copyOfSample();
if (!fs.existsSync(folder)) fail(`${folder} does not exist.`);

if (!given && !installPackages(samplePackages))
  console.error("Until then, all but running the sample's tests works.\n");
installAndBuild();

const desktop = desktopCommand();
if (desktop) {
  console.log('Opening VS Code.');
  run(desktop, ['--new-window', `--extensionDevelopmentPath=${root}`, folder]);
} else {
  if (!installPackages(servedEditorPackages)) process.exit(1);
  installServedEditor();
  console.log('Starting the VS Code server.');
  const { server, address } = await startAtLastingAddress(path.join(root, 'out/editor-data'));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => server.kill());
  console.log(`\nOpen this address in a browser on this machine. Ctrl+C stops the editor.\n`);
  console.log(address(folder, { extensionDevelopmentPath: root }));
}
