// The native debuggers: which one to take, and how each is told about HotSpot.
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import which from 'which';
import { messageOf, UserError } from '../../core/errors';
import type { NativeProgram } from './program';

export interface NativeDebugger {
  readonly kind: 'cppdbg' | 'cppvsdbg' | 'codelldb' | 'lldb-dap' | 'gdb';
  readonly label: string;
  /** The adapter, if no extension brings one. */
  readonly path?: string;
}

/** The debug type under which the extension starts lldb-dap and gdb. */
export const nativeDebugType = 'jdk-lens-native';

const firstGdbWithDap = 14;
const lldbNames = ['lldb-dap', ...Array.from({ length: 13 }, (_, at) => `lldb-dap-${30 - at}`)];
const remedy =
  'Install the C/C++ extension, CodeLLDB, lldb-dap (in Debian: lldb-19) or gdb 14 or later, or set jdkLens.debug.nativeDebuggerPath.';

/** `setting` wins; then come the extensions, which are known by their debug types. Throws a `UserError` if there is none. */
export async function findNativeDebugger(
  setting: string,
  debugTypes: readonly string[],
): Promise<NativeDebugger> {
  const onPath = (name: string): Promise<string | null> => which(name, { nothrow: true });
  if (setting !== '') {
    const program = await onPath(setting);
    if (program) return /gdb/i.test(path.basename(program)) ? checkedGdb(program) : lldbDap(program);
    throw new UserError(
      `The setting jdkLens.debug.nativeDebuggerPath names ${setting}, which is no program. Correct it, or clear it.`,
    );
  }
  const gdb = await onPath('gdb');
  if (debugTypes.includes('cppdbg')) {
    const label = 'the C/C++ extension';
    if (process.platform === 'win32') return { kind: 'cppvsdbg', label };
    // Only on macOS does it bring a debugger of its own.
    if (gdb || process.platform === 'darwin') return { kind: 'cppdbg', label };
  }
  if (debugTypes.includes('lldb')) return { kind: 'codelldb', label: 'CodeLLDB' };
  for (const name of lldbNames) {
    const program = await onPath(name);
    if (program) return lldbDap(program);
  }
  if (gdb) return checkedGdb(gdb);
  const cause = debugTypes.includes('cppdbg')
    ? 'The C/C++ extension needs a gdb on the PATH.'
    : 'No native debugger was found.';
  throw new UserError(`${cause} ${remedy}`);
}

function lldbDap(program: string): NativeDebugger {
  if (!/^lldb(-\d+)?(\.exe)?$/.test(path.basename(program)))
    return { kind: 'lldb-dap', label: program, path: program };
  throw new UserError(
    `${program} is lldb's command line, which an editor cannot drive. Name the lldb-dap beside it.`,
  );
}

async function checkedGdb(program: string): Promise<NativeDebugger> {
  const { stdout } = await promisify(execFile)(program, ['--version'], { timeout: 30_000 }).catch(
    (error: unknown) => {
      throw new UserError(`${program} does not run: ${messageOf(error)}`);
    },
  );
  const version = /(\d+)\.\d+/.exec(stdout.replace(/\(.*?\)/g, ''))?.[1];
  if (!(Number(version) < firstGdbWithDap)) return { kind: 'gdb', label: program, path: program };
  throw new UserError(
    `${program} is gdb ${version}, which does not speak the Debug Adapter Protocol. ${remedy}`,
  );
}

/** HotSpot raises and handles these in its ordinary work. After a true crash it aborts, and that stops the debugger. */
const jvmSignals = 'SIGSEGV SIGBUS SIGILL SIGFPE SIGPIPE SIGUSR2 SIGQUIT';

function gdbCommands({ followsChild, sourceRoot }: NativeProgram): string[] {
  return [
    `handle ${jvmSignals} nostop noprint pass`,
    'set breakpoint pending on',
    `directory "${sourceRoot.replace(/["\\]/g, '\\$&')}"`,
    ...(followsChild ? ['set follow-fork-mode child'] : []),
  ];
}

/** gdb's adapter knows of one process only, and these lines mend it for a child. It is written in Python. */
const adapterMendsForChild = [
  // It gives out the global number of a thread, and selects by the number within the process.
  'python import gdb.dap.state as state; state.exec_and_log = lambda line, *rest, run=state.exec_and_log, **named: ' +
    "[each.switch() for child in gdb.inferiors() for each in child.threads() if line == 'thread %d' % each.global_num] " +
    'or run(line, *rest, **named)',
  // It ends the session when it lets go of the parent.
  'python from gdb.dap.events import _on_exit; gdb.events.exited.disconnect(_on_exit); gdb.events.exited.connect(' +
    'lambda event: any(each.pid and each != event.inferior for each in gdb.inferiors()) or _on_exit(event))',
];

function lldbCommands({ followsChild }: NativeProgram): string[] {
  return [
    `process handle --stop false --notify false --pass true ${jvmSignals}`,
    // The java launcher may start itself again, and so does the gtest launcher after a fork.
    'settings set target.process.stop-on-exec false',
    ...(followsChild ? ['settings set target.process.follow-fork-mode child'] : []),
    ...(process.platform === 'darwin'
      ? ['settings set platform.plugin.darwin.ignored-exceptions EXC_BAD_ACCESS|EXC_BAD_INSTRUCTION']
      : []),
  ];
}

/** Debuggers follow a child process only on Linux. */
export const canFollowChild = process.platform === 'linux';

export interface LaunchConfiguration extends Record<string, unknown> {
  readonly type: string;
  readonly request: 'launch';
  readonly name: string;
  /** For `nativeDebugType`: the command line of the adapter. */
  readonly adapter?: readonly string[];
}

export function launchConfiguration(
  { kind, path = '' }: NativeDebugger,
  target: NativeProgram,
): LaunchConfiguration {
  const { name, program, args, cwd, env, sourceRoot } = target;
  const common = { request: 'launch', name, program, args, cwd } as const;
  const environment = Object.entries(env).map(([name, value]) => ({ name, value }));
  switch (kind) {
    case 'cppvsdbg':
      return { ...common, type: kind, environment, console: 'internalConsole' };
    case 'cppdbg': {
      const MIMode = process.platform === 'darwin' ? 'lldb' : 'gdb';
      const commands = MIMode === 'gdb' ? gdbCommands(target) : lldbCommands(target);
      const setupCommands = commands.map((text) => ({ text, ignoreFailures: true }));
      return { ...common, type: kind, environment, MIMode, setupCommands };
    }
    case 'codelldb':
      return {
        ...common,
        type: 'lldb',
        env,
        terminal: 'console',
        relativePathBase: sourceRoot,
        preRunCommands: lldbCommands(target),
      };
    case 'lldb-dap':
      return {
        ...common,
        type: nativeDebugType,
        adapter: [path],
        env: Object.entries(env).map((entry) => entry.join('=')),
        sourcePath: sourceRoot,
        // To switch it off is not allowed in most containers.
        disableASLR: false,
        preRunCommands: lldbCommands(target).map((command) => `?${command}`),
      };
    case 'gdb': {
      const commands = [...gdbCommands(target), ...(target.followsChild ? adapterMendsForChild : [])];
      const adapter = [path, '-q', '-i=dap', ...commands.flatMap((command) => ['-iex', command])];
      // Given an environment, gdb passes on nothing else.
      return { ...common, type: nativeDebugType, adapter, ...(environment.length > 0 && { env }) };
    }
  }
}
