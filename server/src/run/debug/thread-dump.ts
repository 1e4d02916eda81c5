// Finds the JVMs of a test that is running, and asks them what their threads are doing.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { messageOf, UserError } from '../../core/errors';
import { realPathOf } from '../../core/paths';

interface Process {
  readonly pid: number;
  readonly parent: number;
  readonly line: string;
}

const jcmdSeconds = 60;
const maxOutputBytes = 64 * 1024 * 1024;

async function outputOf(program: string, ...args: string[]): Promise<string> {
  return (
    await promisify(execFile)(program, args, { timeout: jcmdSeconds * 1000, maxBuffer: maxOutputBytes })
  ).stdout;
}

/** Only the processes below this one are looked at. It gives one dump for each JVM, those that the test started too. */
export async function dumpThreads(testFile: string): Promise<string[]> {
  if (process.platform === 'win32')
    throw new UserError("On Windows, run jcmd PID Thread.print on the test's JVM.");
  const all = [
    ...(await outputOf('ps', '-A', '-ww', '-o', 'pid=,ppid=,args=')).matchAll(/^ *(\d+) +(\d+) (.*)$/gm),
  ].map(([, pid, parent, line = '']): Process => ({ pid: Number(pid), parent: Number(parent), line }));
  const below = (pid: number): Process[] =>
    all.filter(({ parent }) => parent === pid).flatMap((each) => [each, ...below(each.pid)]);
  const harnesses = below(process.pid).filter(
    ({ line }) => javaOf(line) && /jtreg\.jar|regtest\.Main/.test(line) && !line.includes('regtest.agent.'),
  );
  const candidates = harnesses.flatMap(({ pid }) => all.filter(({ parent }) => parent === pid));
  const verdicts = await Promise.all(candidates.map((each) => runs(each, [testFile, realPathOf(testFile)])));
  const jvms = candidates
    .filter((_, at) => verdicts[at])
    .flatMap((each) => [each, ...below(each.pid)])
    .filter(({ line }) => javaOf(line));
  return Promise.all(
    jvms.map((jvm) =>
      jcmd(jvm, 'Thread.print', '-l').catch(
        (error) => `${jvm.pid}:\nThe JVM gave no dump. ${messageOf(error)}\n`,
      ),
    ),
  );
}

function javaOf(line: string): string | undefined {
  return /^\/(?:(?! [-/]).)*?\/bin\/javac?(?= |$)/.exec(line)?.[0];
}

function jcmd({ pid, line }: Process, ...command: string[]): Promise<string> {
  return outputOf(path.join(path.dirname(javaOf(line) ?? ''), 'jcmd'), `${pid}`, ...command);
}

/** An agent VM runs one test after the other, and has the present one only in its system properties. */
async function runs(candidate: Process, spellings: readonly string[]): Promise<boolean> {
  if (!candidate.line.includes('regtest.agent.AgentServer'))
    return spellings.some((file) => `${candidate.line} `.includes(`${file} `));
  const properties = await jcmd(candidate, 'VM.system_properties').catch(() => '');
  const named = /^test\.file=(.*)$/m.exec(properties)?.[1];
  const unescaped = named?.replace(
    /\\(?:u([\da-f]{4})|(.))/gi,
    (_, code?: string, char?: string) => char ?? String.fromCharCode(parseInt(code ?? '', 16)),
  );
  return spellings.includes(unescaped ?? '');
}
