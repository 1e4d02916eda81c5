// Runs before `npm ci`, so it imports nothing but Node's own modules.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const root = path.resolve(import.meta.dirname, '../..');

export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Runs a program to its end, and stops this one if it fails. */
export function run(program, args, options = {}) {
  const result = spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options });
  if (result.status !== 0)
    fail(`${program} ${args.join(' ')} failed: ${result.error?.message ?? result.status}`);
}

export function npm(args, options) {
  const cli = process.env.npm_execpath;
  if (cli?.endsWith('npm-cli.js')) run(process.execPath, [cli, ...args], options);
  else run('npm', args, options);
}

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
}

/** Installs the locked npm packages unless they are there, then bundles. */
export function installAndBuild(...flags) {
  const read = (file) => JSON.parse(fs.readFileSync(path.join(root, file), 'utf8'));
  const isCurrent = ([name, version]) => {
    const manifest = `node_modules/${name}/package.json`;
    return fs.existsSync(path.join(root, manifest)) && read(manifest).version === version;
  };
  // No package needs its install script, and tree-sitter-java's would compile a binding that we do not load.
  if (!Object.entries(read('package.json').devDependencies).every(isCurrent)) {
    console.log('Installing the npm packages.');
    npm(['ci', '--ignore-scripts', '--include=dev']);
  }
  run(process.execPath, ['scripts/build.mjs', ...flags]);
}
