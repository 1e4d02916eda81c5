import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** A copy of the real checkout without its builds, so that make may write and a test may be broken. */
export default function ({ scratch }) {
  const { JDK_CHECKOUT, JDK25_HOME } = process.env;
  if (!JDK_CHECKOUT || !JDK25_HOME) return { skip: 'needs JDK_CHECKOUT and JDK25_HOME' };
  const open = path.join(scratch, 'jdk');
  fs.mkdirSync(open);
  const parts = ['Makefile', 'make', 'src', 'test'].map((name) => path.resolve(JDK_CHECKOUT, name));
  const canLink = process.platform === 'linux' && fs.statSync(JDK_CHECKOUT).dev === fs.statSync(scratch).dev;
  execFileSync('cp', [canLink ? '-al' : '-R', ...parts, open]);
  return { open, settings: { 'jdkLens.jdkHome': JDK25_HOME, 'testing.automaticallyOpenPeekView': 'never' } };
}
