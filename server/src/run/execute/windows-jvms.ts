// make runs under Cygwin, MSYS2 or WSL, and their signals do not reach the programs of Windows that it starts. Nor does
// the tree of parents lead to those, since Cygwin's fork breaks it. So they are known by their command lines.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

export interface WindowsProcess {
  readonly ProcessId: number;
  readonly Name: string;
  readonly CommandLine: string | null;
}

const listing =
  'Get-CimInstance Win32_Process | Select-Object ProcessId, Name, CommandLine | ConvertTo-Json -Compress';

/** Ends the jtreg and the gtest launcher that write into a build folder, with all that they started. */
export async function endWindowsJvms(outputFolder: string): Promise<void> {
  const run = (program: string, args: string[]): Promise<{ stdout: string }> =>
    promisify(execFile)(program, args, { windowsHide: true, timeout: 30_000, maxBuffer: 1 << 26 });
  const { stdout } = await run('powershell.exe', ['-NoProfile', '-NonInteractive', '-Command', listing]);
  const processes = [JSON.parse(stdout) as WindowsProcess | WindowsProcess[]].flat();
  for (const pid of harnessesOf(outputFolder, processes)) {
    // It may have ended with its parent.
    await run('taskkill.exe', ['/pid', String(pid), '/t', '/f']).catch(() => undefined);
  }
}

/** Each JVM of a run has a folder of the run's results on its command line, in one spelling or another. */
export function harnessesOf(outputFolder: string, processes: readonly WindowsProcess[]): number[] {
  const plain = (text: string): string => text.replace(/[\\/]+/g, '/').toLowerCase();
  const build = plain(outputFolder).replace(/^\/mnt\/([a-z])\//, '$1:/');
  return processes
    .filter(({ Name }) => /^(?:javaw?|javac|gtestLauncher)\.exe$/i.test(Name))
    .filter(({ CommandLine }) =>
      ['support', 'results'].some((half) => plain(CommandLine ?? '').includes(`${build}/test-${half}/`)),
    )
    .map(({ ProcessId }) => ProcessId);
}
