import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { jdk25, peerMaterial } from './real';
import { writeTree } from './tree';

const internals = ['api', 'util', 'code'].map(
  (name) => `--add-exports=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`,
);

export const jdk25Tool = (name: string) => path.join(jdk25!, 'bin', name);

/** Unpacks the src.zip of JDK 25, or the parts of it that are named. */
export function unpackSources(...parts: string[]) {
  const folder = writeTree();
  execFileSync(jdk25Tool('jar'), ['xf', path.join(jdk25!, 'lib/src.zip'), ...parts], { cwd: folder });
  return folder;
}

/** Compiles the JDK's own checker, and gives the arguments for `java` that run it. A module's name follows them. */
export function compileSinceChecker() {
  const classes = writeTree();
  const source = path.join(peerMaterial!, 'peers/SinceChecker.java');
  execFileSync(jdk25Tool('javac'), [...internals, '-d', classes, source]);
  return [...internals, '-cp', classes, 'SinceChecker'];
}
