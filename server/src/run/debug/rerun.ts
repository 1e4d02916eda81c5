import { withoutAgent } from './agent';
import type { NativeProgram } from './program';

export type RerunCommand = Pick<NativeProgram, 'program' | 'args' | 'cwd' | 'env'>;

/** The java or javac that the `rerun` section of an action starts. Undefined for any other script. */
export function parseRerun(script: string): RerunCommand | undefined {
  const [cd, cwd, and, ...rest] = script.split('\n').flatMap((line) => wordsOf(line.replace(/ \\$/, '')));
  const words = withoutAgent(rest);
  const at = words.findIndex((word) => !/^[^\s=/]+=/.test(word));
  const [program = '', ...args] = words.slice(at);
  const startsJvm = at >= 0 && /[\\/]javac?(\.exe)?$/.test(program);
  if (cd !== 'cd' || cwd === undefined || and !== '&&' || !startsJvm) return undefined;
  const env = words.slice(0, at).map((entry) => entry.split(/=(.*)/s, 2) as [string, string]);
  return { program, args, cwd, env: Object.fromEntries(env) };
}

/** For a class that ran in an agent, jtreg makes up a command, which lacks the run's VM options. */
export function isExact({ program, args }: RerunCommand): boolean {
  return (
    /javac(\.exe)?$/.test(program) || args.some((arg) => /^com\.sun\.javatest\.regtest\..*Wrapper$/.test(arg))
  );
}

/**
 * jtreg puts quotes around a word, or around what follows its first `=`, if that has a space, a backslash or a `$`.
 * It escapes nothing else, not even a quote, so a shell would misread some of its scripts.
 */
function wordsOf(line: string): string[] {
  const pieces = line.split(' ');
  const lastClosing = pieces.findLastIndex((piece) => piece.endsWith("'"));
  const words: string[] = [];
  for (let at = 0; at < pieces.length; at++) {
    let word = pieces[at] ?? '';
    const opening = at <= lastClosing ? /^(?:[^=']*=|-J)?'/.exec(word)?.[0] : undefined;
    if (opening !== undefined) {
      let quoted = word.slice(opening.length);
      while (!quoted.endsWith("'") && at < lastClosing) quoted += ` ${pieces[++at]}`;
      if (/[ \\$]/.test(quoted)) word = opening.slice(0, -1) + quoted.slice(0, -1);
    }
    if (word !== '') words.push(word);
  }
  return words;
}

/** The JDK's tools other than java take an option for their JVM after `-J`. */
export function withJvmOption<Command extends RerunCommand>(command: Command, option: string): Command {
  return {
    ...command,
    args: [/java(\.exe)?$/.test(command.program) ? option : `-J${option}`, ...command.args],
  };
}
