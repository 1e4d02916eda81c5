import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Environment } from '../../core/control-variables';
import { spellingOf } from '../host';
import type { Workplace } from '../run-plan';

export interface ProcessOptions {
  /** Gets whole lines of both streams, with `\n` line ends. `isDying`: they come from processes that are being ended. */
  readonly onOutput: (text: string, isDying: boolean) => void;
  readonly signal?: AbortSignal;
  readonly environment?: Readonly<Record<string, string>>;
}

export interface Exit {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

/**
 * Runs its arguments beside a watchdog, which ends the process group when its standard input ends. So nothing is left
 * even if this process is killed, and a cancel reaches into WSL. The text is constant: no argument is evaluated.
 */
const supervisor = [
  'cd "$1" || exit; shift; exec 3<&0;',
  '(trap "" TERM; read -r word <&3 || sleep 2; kill -TERM 0; sleep 2; kill -KILL 0) >/dev/null 2>&1 &',
  'exec "$@" </dev/null 3<&-',
].join(' ');

/** How long processes get to end by themselves, and make to delete what it has half built. */
const grace = 2000;
const longestLine = 1 << 16;

/** These would change what make runs, or come from the editor's own start. */
const foreignVariables = [
  'MAKEFLAGS',
  'MFLAGS',
  'MAKELEVEL',
  'CONF',
  'CONF_NAME',
  'SPEC',
  'OUTPUTDIR',
  'CUSTOM_ROOT',
  'ELECTRON_RUN_AS_NODE',
];

/** Runs a command at the checkout's root. When it has ended, so has all that it started. */
export async function runProcess(
  workplace: Pick<Workplace, 'root' | 'launcher'>,
  command: readonly string[],
  { onOutput, signal, environment = {} }: ProcessOptions,
): Promise<Exit> {
  if (signal?.aborted) return { code: null, signal: 'SIGTERM' };
  const [program = '', ...args] = supervised(workplace, command, environment);
  const child = spawn(program, args, {
    env: { ...environmentFor(workplace.root), ...environment },
    detached: process.platform !== 'win32',
    windowsHide: true,
  });
  child.stdin.on('error', () => undefined);
  let stopping: Promise<void> | undefined;
  const flushes = [child.stdout, child.stderr].map((stream) =>
    inLines(stream, (text) => onOutput(text, stopping !== undefined)),
  );
  const closed = new Promise<void>((resolve) => child.once('close', () => resolve()));
  const closedWithin = (time: number): Promise<void> =>
    Promise.race([closed, delay(time, undefined, { ref: false })]);
  const stop = (): void => void (stopping ??= endTree(child, () => closedWithin(grace)));
  signal?.addEventListener('abort', stop);
  try {
    const exit = await new Promise<Exit>((resolve, reject) => {
      child.once('error', reject).once('exit', (code, by) => resolve({ code, signal: by }));
    });
    // The last output may still be on its way through a `tee`. If the pipes stay open, make has left something behind.
    if (!exit.signal) await closedWithin(grace / 2);
    if (!child.stdout.closed || !child.stderr.closed) stop();
    await stopping;
    if (child.pid !== undefined && process.platform !== 'win32') send(-child.pid, 'SIGKILL');
    return exit;
  } finally {
    signal?.removeEventListener('abort', stop);
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
    for (const flush of flushes) flush();
  }
}

export function supervised(
  workplace: Pick<Workplace, 'root' | 'launcher'>,
  command: readonly string[],
  environment: Readonly<Record<string, string>>,
): string[] {
  const { root, launcher } = workplace;
  if (launcher.length === 0) return ['/bin/sh', '-c', supervisor, 'sh', root, ...command];
  // Only a login shell has the PATH of Cygwin or MSYS2, and WSL passes on no variables.
  const assignments = Object.entries(environment).map(([name, value]) => `${name}=${value}`);
  return [
    // Older settings narrowed the PATH so that bash was found, which hid the programs of Windows from the build.
    ...launcher.filter((word) => word !== 'PATH=/usr/bin'),
    '/bin/bash',
    '-lc',
    supervisor,
    'bash',
    spellingOf(workplace).toMake(root),
    'env',
    // The login shell's profile may have set them again.
    ...foreignVariables.flatMap((name) => ['-u', name]),
    ...assignments,
    ...command,
  ];
}

/** The variables that make will find in its environment. Under a launcher, the login shell's profile has a say. */
export async function environmentOfMake(
  workplace: Pick<Workplace, 'root' | 'launcher'>,
  signal?: AbortSignal,
): Promise<Environment> {
  if (workplace.launcher.length === 0) return process.env;
  let listing = '';
  await runProcess(workplace, ['env'], { onOutput: (text) => (listing += text), signal });
  return Object.fromEntries(
    [...listing.matchAll(/^(\w+)=(.*)$/gm)].map(([, name = '', value]) => [name, value]),
  );
}

function environmentFor(root: string): NodeJS.ProcessEnv {
  const kept = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !foreignVariables.includes(name)),
  );
  // With no locale at all, Java cannot open a path that has an accent.
  const hasLocale = kept.LC_ALL || kept.LC_CTYPE || kept.LANG;
  return hasLocale || /^[ -~]*$/.test(root) ? kept : { ...kept, LC_CTYPE: 'C.UTF-8' };
}

/** Gives the function that passes on an unfinished last line. */
function inLines(stream: NodeJS.ReadableStream, onOutput: (text: string) => void): () => void {
  let rest = '';
  stream.setEncoding('utf8');
  stream.on('data', (chunk: string) => {
    const text = rest + chunk;
    const end = text.lastIndexOf('\n') + 1 || (text.length > longestLine ? text.length : 0);
    rest = text.slice(end);
    if (end > 0) onOutput(text.slice(0, end).replaceAll('\r\n', '\n'));
    // Node would else read up to 2 MB in one turn of the event loop.
    stream.pause();
    setImmediate(() => stream.resume());
  });
  return () => rest !== '' && onOutput(`${rest}\n`);
}

/** Asks first, and kills later. */
async function endTree(child: ChildProcess, patience: () => Promise<void>): Promise<void> {
  const { pid } = child;
  if (pid === undefined) return;
  const isWindows = process.platform === 'win32';
  const targets = isWindows ? [] : [-pid, ...(await leaversOf(pid))];
  for (const target of targets) send(target, 'SIGTERM');
  child.stdin?.end('stop\n');
  await patience();
  for (const target of targets) send(target, 'SIGKILL');
  if (isWindows && child.exitCode === null) {
    await promisify(execFile)('taskkill', ['/pid', String(pid), '/t', '/f']).catch(() => undefined);
  }
}

/** The descendants of a process group that have left it. */
async function leaversOf(group: number): Promise<number[]> {
  const listing = await promisify(execFile)('ps', ['-A', '-o', 'pid=', '-o', 'ppid=', '-o', 'pgid=']).catch(
    () => undefined,
  );
  const rows = [...(listing?.stdout ?? '').matchAll(/(\d+) +(\d+) +(\d+)/g)].map((row) =>
    row.slice(1).map(Number),
  );
  const members = new Set(rows.flatMap(([pid = 0, , itsGroup]) => (itsGroup === group ? pid : [])));
  const family = new Set(members);
  for (const parent of family)
    for (const [pid = 0, itsParent] of rows) if (itsParent === parent) family.add(pid);
  return [...family].filter((pid) => !members.has(pid));
}

function send(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch {
    // It has ended already.
  }
}
