import type { Completion, Context, Hover } from '../../checkout/language';
import { code } from '../../core/markdown';
import { span } from '../../core/span';

/** What jtreg puts into the environment of a `shell` action, in Markdown. */
export const jtregVariables: ReadonlyMap<string, string> = new Map(
  Object.entries({
    TESTSRC: "The folder that holds the test's source. The script starts in a scratch folder, not here.",
    TESTJAVA: 'The home of the JDK under test: run `"$TESTJAVA/bin/java"`.',
    TESTCLASSES: 'The folder into which `@build` and `@compile` put the classes of this test.',
    TESTVMOPTS: 'The `-vmoption` options of this run. Pass them to each JVM that the script starts.',
    TESTJAVAOPTS: 'The `-javaoption` options of this run, for the `java` command only.',
    COMPILEJAVA: 'The home of the JDK to compile with. It is `TESTJAVA` unless the run names another.',
    TESTTOOLVMOPTS: '`TESTVMOPTS` with `-J` before each, for `javac`, `jar` and other tools.',
    TESTJAVACOPTS: 'The `-javacoption` options of this run.',
    TESTROOT: "The folder of the suite's `TEST.ROOT`: a fixed way to a shared script.",
    TESTFILE: 'The file that holds the test description.',
    TESTSRCPATH: "`TESTSRC` and the source folders of the test's libraries, as a search path.",
    TESTCLASSPATH: "`TESTCLASSES` and the class folders of the test's libraries, as a search path.",
    TESTTIMEOUTFACTOR: 'The factor by which this run stretches time limits, such as `4.0`.',
    TESTMODULES: "The test's `@modules`. Unset if it has none.",
    TESTNATIVEPATH: 'The folder of the native test libraries. Unset without `-nativepath`.',
    TESTENABLEPREVIEW: '`true` if the test has preview features enabled.',
    TESTQUERY: 'What follows the `?` in the name by which the test was selected. Otherwise unset.',
    FS: 'The separator within a path: `/`, also under Cygwin and WSL.',
    PS: 'The separator between the paths of a search path: `:`, or `;` for a Windows JDK.',
    NULL: 'The file that discards what is written to it: `/dev/null`, or `NUL` on Windows without Cygwin or WSL.',
    EXE_SUFFIX: '`.exe` where WSL runs a Windows JDK. Otherwise unset, and so empty.',
  }),
);

/** The name at a cursor, and the two characters before it. */
function nameAt({ document }: Context, offset: number): { name: string; before: string; start: number } {
  const line = document.lines.spanOf(document.lines.positionAt(offset).line);
  let [start, end] = [offset, offset];
  while (start > line.start && /\w/.test(document.text.charAt(start - 1))) start--;
  while (end < line.end && /\w/.test(document.text.charAt(end))) end++;
  const isComment = document.text.slice(line.start, start).trimStart().startsWith('#');
  const before = isComment ? '' : document.text.slice(Math.max(line.start, start - 2), start);
  return { name: isComment ? '' : document.text.slice(start, end), before, start };
}

export function completeVariable(context: Context, offset: number): Completion[] {
  const { name, before, start } = nameAt(context, offset);
  if (!/\$\{?$/.test(before)) return [];
  return [...jtregVariables].map(([label, documentation]) => ({
    label,
    kind: 'property',
    span: span(start, start + name.length),
    detail: 'set by jtreg',
    documentation,
  }));
}

export function hoverVariable(context: Context, offset: number): Hover | undefined {
  const { name, before, start } = nameAt(context, offset);
  const help = jtregVariables.get(name);
  const end = start + name.length;
  if (help === undefined || !(/\$\{?$/.test(before) || context.document.text[end] === '=')) return undefined;
  return { span: span(start, end), markdown: `${code(name)}, set by jtreg\n\n${help}` };
}
