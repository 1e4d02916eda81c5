// Checks java.base of JDK 25's src.zip, beside the JDK's own checker. Each is a new process.
import path from 'node:path';
import { jdk25, peerMaterial } from '../../test/support/real';
import { compileSinceChecker, jdk25Tool, unpackSources } from '../../test/support/since-peer';
import { projectRoot, writeTree } from '../../test/support/tree';
import { medianOf, seconds, type Benchmark, type Figure } from '../measure';

function run(): Figure[] {
  const cwd = unpackSources();
  const command = [path.join(projectRoot, 'dist/jdk-lens.js'), 'check', 'java.base', '--api-history', jdk25!];
  const check = (cache: string) =>
    seconds(process.execPath, command, { cwd, env: { ...process.env, JDK_LENS_CACHE: cache } });
  const checker = [...compileSinceChecker(), 'java.base'];
  // It exits with 1 for its false alarms.
  const peer = {
    name: 'SinceChecker',
    value: seconds(jdk25Tool('java'), checker, {}, [0, 1]),
  };
  const cache = writeTree();
  check(cache);
  return [
    {
      work: '`@since` on `java.base`, no cache',
      ours: medianOf(3, () => check(writeTree())),
      unit: 's',
      peer,
      target: '13 times faster',
    },
    {
      work: '`@since` on `java.base`, with a cache',
      ours: medianOf(3, () => check(cache)),
      unit: 's',
      peer,
      target: '',
    },
  ];
}

export const benchmark: Benchmark = { needs: { JDK25_HOME: jdk25, JDK_LENS_PEERS: peerMaterial }, run };
