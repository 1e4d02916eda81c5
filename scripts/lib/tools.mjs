// Finds the programs that the sample and the tests need, and installs those that are missing. It runs before `npm ci`.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { onPath, run } from './system.mjs';

const homebrew = ['/opt/homebrew', '/usr/local'];

function firstWith(file, folders) {
  return folders.find((folder) => folder && fs.existsSync(path.join(folder, file)));
}

/** Gives what a program of macOS prints, if it succeeds. */
function askMacOs(program, ...args) {
  const answer = process.platform === 'darwin' ? spawnSync(program, args, { encoding: 'utf8' }) : undefined;
  return answer?.status === 0 ? answer.stdout.trim() : undefined;
}

export function browserPath() {
  const applications = ['Chromium', 'Google Chrome'].map(
    (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
  );
  return (
    process.env.CHROMIUM_PATH ??
    onPath('chromium', 'chromium-browser', 'google-chrome') ??
    applications.find(fs.existsSync)
  );
}

function jtregHome() {
  const command = onPath('jtreg');
  const ofCommand = command && path.resolve(fs.realpathSync(command), '../..');
  return firstWith('lib/jtreg.jar', [process.env.JT_HOME, '/usr/share/jtreg', ofCommand]);
}

function googletestSources() {
  const brewed = homebrew.map((prefix) => `${prefix}/include/googletest`);
  return firstWith('googletest/src/gtest-all.cc', [
    process.env.GTEST_FRAMEWORK_SRC,
    '/usr/src/googletest',
    ...brewed,
  ]);
}

/** Each Debian package has a way to find it, or something as good. */
const finders = {
  make: () => onPath('make'),
  'g++': () => onPath('g++'),
  git: () => onPath('git'),
  python3: () => onPath('python3'),
  procps: () => onPath('ps'),
  // On macOS a javac is on the PATH even with no JDK.
  'default-jdk-headless': () =>
    firstWith('bin/javac', [process.env.JAVA_HOME]) ??
    (process.platform === 'darwin' ? askMacOs('/usr/libexec/java_home') : onPath('javac')),
  jtreg7: jtregHome,
  googletest: googletestSources,
  'lldb-19': () => onPath('lldb-dap', 'lldb-dap-19') ?? askMacOs('xcrun', '-f', 'lldb-dap'),
  neovim: () => onPath('nvim'),
  ripgrep: () => onPath('rg'),
  chromium: browserPath,
};

export const samplePackages = ['make', 'g++', 'default-jdk-headless', 'jtreg7', 'googletest'];
export const servedEditorPackages = ['make', 'g++', 'python3', 'ripgrep'];

/**
 * Installs the missing ones as root. For other users it prints the line to run, and gives false.
 * It also tells the sample's make and the tests where jtreg and googletest are.
 */
export function installPackages(names) {
  const missing = [...new Set(names)].filter((name) => !finders[name]());
  const install = ['install', '-y', '--no-install-recommends', ...missing];
  const canInstall = process.getuid?.() === 0 && onPath('apt-get') !== undefined;
  if (missing.length > 0 && canInstall) {
    console.log(`Installing the system packages ${missing.join(', ')}. This can take some minutes.`);
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    run('apt-get', ['update', '-qq'], { env });
    run('apt-get', ['-qq', ...install], { env });
  } else if (missing.length > 0) {
    console.error(
      `Some system packages are missing. On Debian or Ubuntu, run:\n\n  sudo apt-get ${install.join(' ')}\n`,
    );
    console.error('Elsewhere, put them on the PATH, or set JAVA_HOME, JT_HOME and GTEST_FRAMEWORK_SRC.\n');
  }
  const found = { JT_HOME: jtregHome(), GTEST_FRAMEWORK_SRC: googletestSources() };
  for (const [name, folder] of Object.entries(found)) if (folder) process.env[name] = folder;
  return missing.length === 0 || canInstall;
}
