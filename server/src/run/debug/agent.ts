// How the JDWP agent gets into the JVMs of a jtreg test.
import fs from 'node:fs/promises';
import path from 'node:path';

const agentAt = '-agentlib:jdwp=transport=dt_socket,server=n,suspend=y,address=127.0.0.1:';

/** With this option a JVM connects to a port on loopback, and waits for its debugger. */
export function agentFor(port: number): string {
  return `${agentAt}${port}`;
}

export interface AgentRequest {
  /** On loopback. The JVMs connect to it. */
  readonly port: number;
  /** Those of the selected tests. */
  readonly actionTypes: readonly string[];
  readonly childJvms: boolean;
  /** For an argument file. Its path has no space and no comma. */
  readonly folder: string;
  /** It spells a path as make does, with `/`. On Windows, make's fixpath.sh halves the backslashes in an argument file. */
  readonly toMake: (file: string) => string;
}

/** Calls `run` with the options that make jtreg's tests debuggable. With any `-debug:` jtreg has no timeouts. */
export async function withAgent<T>(
  request: AgentRequest,
  run: (jtregOptions: string[]) => Promise<T>,
): Promise<T> {
  const { port, actionTypes, childJvms, folder, toMake } = request;
  const agent = agentFor(port);
  const runWith = (...options: string[]): Promise<T> => run(['-javacoptions:-g', ...options]);
  if (!childJvms && !actionTypes.includes('driver')) return runWith(`-debug:${agent}`);

  // jtreg insists on a `=` in the value of --add-opens.
  const file = path.join(folder, `jdwp=${port}.args`);
  await fs.mkdir(folder, { recursive: true, mode: 0o700 });
  try {
    if (childJvms) {
      // Every java launcher reads this variable, and javac does not.
      await fs.writeFile(file, `${agent}\n`);
      return await runWith('-debug:-Djdk.lens.debug=true', `-e:JDK_JAVA_OPTIONS=@${toMake(file)}`);
    }
    // jtreg gives a driver only properties and module options. So the agent follows an idle value of one of those, in a
    // file that java expands. The javac of a @compile expands nothing, and only as a module path does it not mind that.
    const [option, idle] = actionTypes.includes('compile')
      ? ['--module-path', 'no-modules']
      : ['--add-opens', 'java.base/java.lang=java.base'];
    await fs.writeFile(file, `${idle} ${agent}\n`);
    return await runWith(`-debug:${option} @${toMake(file)}`);
  } finally {
    await fs.rm(file, { force: true });
  }
}

const argumentFile = /[\\/]jdwp=\d+\.args$/;

/** The variables and the words of a recorded command, without the agent: nothing listens for it any more. */
export function withoutAgent(words: readonly string[]): string[] {
  const isAgent = (word: string): boolean => word.replace(/^-J/, '').startsWith(agentAt);
  const takesFile = (word: string, next: string = ''): boolean =>
    /^(-J)?--/.test(word) && argumentFile.test(next) && /^(-J)?@/.test(next);
  return words.filter(
    (word, at) => !isAgent(word) && !argumentFile.test(word) && !takesFile(word, words[at + 1]),
  );
}
