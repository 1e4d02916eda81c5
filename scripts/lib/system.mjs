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

export function browserPath() {
  return process.env.CHROMIUM_PATH ?? onPath('chromium', 'chromium-browser', 'google-chrome');
}

/** How to tell that each Debian package, or something as good, is there. */
const isInstalled = {
  make: () => onPath('make'),
  'g++': () => onPath('g++'),
  git: () => onPath('git'),
  python3: () => onPath('python3'),
  procps: () => onPath('ps'),
  'default-jdk-headless': () => onPath('javac'),
  jtreg7: () => fs.existsSync(path.join(process.env.JT_HOME ?? '/usr/share/jtreg', 'lib/jtreg.jar')),
  googletest: () => fs.existsSync('/usr/src/googletest'),
  'lldb-19': () => onPath('lldb-dap', 'lldb-dap-19'),
  neovim: () => onPath('nvim'),
  ripgrep: () => onPath('rg'),
  chromium: browserPath,
};

export const samplePackages = ['make', 'g++', 'default-jdk-headless', 'jtreg7', 'googletest'];
export const servedEditorPackages = ['make', 'g++', 'python3', 'ripgrep'];
export const testPackages = ['git', 'procps', 'lldb-19', 'neovim'];

/** Installs the missing ones as root. For other users it prints the line to run, and gives false. */
export function installPackages(names) {
  const missing = [...new Set(names)].filter((name) => !isInstalled[name]());
  if (missing.length === 0) return true;
  const install = ['install', '-y', '--no-install-recommends', ...missing];
  if (process.getuid?.() !== 0 || !onPath('apt-get')) {
    console.error(
      `Some system packages are missing. On Debian or Ubuntu, run:\n\n  sudo apt-get ${install.join(' ')}\n`,
    );
    return false;
  }
  console.log(`Installing the system packages ${missing.join(', ')}. This can take some minutes.`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', ['-qq', ...install], { env });
  return true;
}

/** Installs the locked npm packages unless they are there, then bundles. */
export function installAndBuild() {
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
  run(process.execPath, ['scripts/build.mjs']);
}
