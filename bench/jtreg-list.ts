import path from 'node:path';
import { findCheckout } from '../server/src/checkout/find';
import { javaHome, jtregHome, writeTree } from '../test/support/tree';
import { seconds } from './measure';

let measured: number | undefined;

/** `jtreg -l` on each suite of a checkout, one after another. It takes a minute, so one run serves every case. */
export function jtregList(root: string, jdk: string) {
  const list = (suite: string) => {
    const scratch = writeTree();
    const folders = ['-w', path.join(scratch, 'work'), '-r', path.join(scratch, 'report')];
    const jar = path.join(jtregHome, 'lib/jtreg.jar');
    return seconds(path.join(javaHome(), 'bin/java'), ['-jar', jar, '-l', `-jdk:${jdk}`, ...folders, suite]);
  };
  measured ??= findCheckout(root)!.testRoots.reduce((sum, suite) => sum + list(suite), 0);
  return { name: '`jtreg -l` on each suite', value: measured };
}
