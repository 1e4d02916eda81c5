// Opens VS Code with the extension, on the sample or on the folder given.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { desktopCommand } from './lib/desktop-editor.mjs';
import { installServedEditor, startAtLastingAddress } from './lib/served-editor.mjs';
import {
  fail,
  installAndBuild,
  installPackages,
  root,
  run,
  samplePackages,
  servedEditorPackages,
} from './lib/system.mjs';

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

/** Edits go into a copy that git ignores. It is a repository of its own, as a JDK checkout is. */
function copyOfSample() {
  const copy = path.join(root, 'out/sample-jdk');
  console.log(`The sample is a copy in ${copy}. Delete that folder for a fresh one.`);
  if (fs.existsSync(copy)) return copy;
  const unfinished = `${copy}.unfinished`;
  fs.rmSync(unfinished, { recursive: true, force: true });
  fs.cpSync(path.join(root, 'test/sample-jdk'), unfinished, { recursive: true });
  const author = ['-c', 'user.name=JDK Lens', '-c', 'user.email=', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '--no-verify', '-m', 'The sample']])
    spawnSync('git', args, { cwd: unfinished, stdio: 'ignore' });
  fs.renameSync(unfinished, copy);
  return copy;
}
