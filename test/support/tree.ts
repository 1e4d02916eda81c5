import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findCheckout } from '../../server/src/checkout/find';

export const projectRoot = process.env.JDK_LENS_PROJECT ?? path.resolve(__dirname, '../..');
export const sampleJdk = path.join(projectRoot, 'test/sample-jdk');
export const jtregHome = process.env.JT_HOME ?? '/usr/share/jtreg';

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'jdk-lens-test-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
process.env.JDK_LENS_CACHE ??= path.join(scratch, 'cache');

/** Writes files, given by relative path, into a folder that goes when the tests end. */
export function writeTree(
  files: Record<string, string | Buffer> = {},
  root = fs.mkdtempSync(scratch + '/t'),
) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
  return root;
}

/** A checkout of these files. They need a TEST.ROOT, or a make/RunTests.gmk to be a JDK. */
export function checkoutWith(files: Record<string, string | Buffer>) {
  return findCheckout(writeTree(files))!;
}

/** A copy of the sample JDK that a test may change and run make in. */
export function copySampleJdk(name = 'sample-jdk') {
  const root = path.join(writeTree(), name);
  fs.cpSync(sampleJdk, root, { recursive: true });
  return root;
}

/** The JDK of JAVA_HOME, else that of the java on the PATH. */
export function javaHome() {
  const java = () => execFileSync('sh', ['-c', 'command -v java'], { encoding: 'utf8' }).trim();
  return process.env.JAVA_HOME ?? path.resolve(fs.realpathSync(java()), '../..');
}

/** Runs the built command. */
export function jdkLens(args: string[], cwd = projectRoot) {
  const command = path.join(projectRoot, 'dist/jdk-lens.js');
  return spawnSync(process.execPath, [command, ...args], { cwd, encoding: 'utf8', maxBuffer: 1 << 28 });
}
