// Reads a `java` line as a shell would, for a debugger to start it without one.
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../core/errors';
import { assignmentIn, commandsIn, partsOf } from '../../shell/commands';
import { verbatim } from '../../shell/excerpt';
import type { RerunCommand } from './rerun';

/** Whatever JDK the line names, the command runs the same program of `jdk`. It may start with `cd FOLDER &&`. */
export function parseJavaLine(line: string, jdk: string, folder: string): RerunCommand {
  const commands = commandsIn(verbatim(line)).filter(({ words }) => words.length > 0);
  const [expansion] = commands.flatMap(({ words }) => words.flatMap(({ substitutions }) => substitutions));
  if (expansion !== undefined) throw new UserError(`No shell runs this line, so write out ${expansion}.`);
  const [cd, target, more] = commands[0]?.words ?? [];
  const hasCd =
    cd?.text === 'cd' && target !== undefined && !more && ['&&', ';'].includes(commands[0]?.terminator ?? '');
  const [command, other] = commands.slice(hasCd ? 1 : 0);
  if (!command || other || command.redirects)
    throw new UserError('No shell runs this line. Give one java command, without pipes and redirections.');
  const { assignments, call } = partsOf(command);
  const words = call.map(({ text }) => text);
  const suffix = process.platform === 'win32' ? '.exe' : '';
  const programOf = (name: string): string => path.join(jdk, 'bin', path.basename(name, suffix) + suffix);
  const namesProgram =
    /^(.*[/\\])?j[a-z]+(\.exe)?$/.test(words[0] ?? '') &&
    (/^(.*[/\\])?javac?(\.exe)?$/.test(words[0] ?? '') || fs.existsSync(programOf(words[0] ?? '')));
  return {
    program: programOf(namesProgram ? (words[0] ?? '') : 'java'),
    args: words.slice(namesProgram ? 1 : 0),
    cwd: path.resolve(folder, hasCd ? target.text : '.'),
    env: Object.fromEntries(
      assignments.flatMap((word) => assignmentIn(word) ?? []).map(({ name, value }) => [name, value.text]),
    ),
  };
}
