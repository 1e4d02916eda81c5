import path from 'node:path';
import { firstExisting } from '../disk';

/** What HotSpot says about its crash, without the standing advice. */
export function crashIn(output: string): string | undefined {
  const start = output.indexOf('# A fatal error has been detected');
  if (start < 0) return undefined;
  const lines = output.slice(start, start + 5000).split('\n');
  const end = lines.findIndex((line) =>
    /^# (No core dump|Core dump|CreateCoredump|An error report|If you would)|^[^#]/.test(line),
  );
  const facts = lines
    .slice(0, end < 0 ? undefined : end)
    .map((line) => line.replace(/^#\s*/, ''))
    .filter((line) => line !== '' && !/^(JRE version|Java VM):|^A fatal error has been/.test(line))
    .map((line) => line.replace(/,? pid=\d+, tid=\w+$/, ''));
  // The first line stands beside the test's source, so it has the reason of an assertion before its place.
  const [place = '', reason, ...rest] = facts;
  const ordered = place.startsWith('Internal Error') && reason ? [reason, place, ...rest] : facts;
  return `The JVM crashed: ${ordered.join('\n')}`;
}

/** The source line of a failed `assert` or `guarantee`. */
export function assertionIn(crash: string): { file: string; line: number } | undefined {
  const [, file, line] = /Internal Error (?:\(|at )(.{1,1000}?):(\d{1,9})\b/.exec(crash) ?? [];
  return file === undefined ? undefined : { file, line: Math.max(0, Number(line) - 1) };
}

/** The hs_err file that an output names. jtreg moves it from its scratch folder into the test's `folder`. */
export async function crashLogIn(
  output: string,
  folder: string | undefined,
  local: (file: string) => string,
): Promise<string | undefined> {
  const [, file] = /^# An error report file.*\n# (.{1,1000})$/m.exec(output) ?? [];
  if (file === undefined) return undefined;
  const moved = folder === undefined ? [] : [path.join(folder, path.win32.basename(file))];
  return firstExisting([...moved, local(file)].filter((each) => path.isAbsolute(each)));
}
