export interface CompilerError {
  /** As the compiler spelt it: absolute, or only a name under `-XDrawDiagnostics`. */
  readonly file: string;
  /** Both count from 0. */
  readonly line: number;
  readonly character: number | undefined;
  readonly message: string;
}

export interface Comparison {
  readonly expected: string;
  readonly actual: string;
}

const maxCompilerErrors = 100;
const longestLine = 4000;

/** The first line of an error of javac, gcc, clang or Visual C++. */
export function parseCompilerError(line: string): CompilerError | undefined {
  const [, file, number, column, message] =
    /^(\S.{0,1000}?\.\w{1,5})[:(](\d{1,9})(?:[:,](\d{1,9}))?\)?: (?:(?:fatal )?error(?: C\d+)?: |(?=compiler\.err\.))(.*)/.exec(
      line.slice(0, longestLine),
    ) ?? [];
  if (file === undefined || message === undefined) return undefined;
  const character = column === undefined ? undefined : Math.max(0, Number(column) - 1);
  return { file, line: Math.max(0, Number(number) - 1), character, message };
}

/** javac's errors, each with the column of its caret and the details below that. */
export function javacErrorsIn(output: string): CompilerError[] {
  const lines = output.split('\n');
  const errors: CompilerError[] = [];
  for (let at = 0; at < lines.length && errors.length < maxCompilerErrors; at++) {
    const error = parseCompilerError(lines[at] ?? '');
    if (!error) continue;
    const caret = /^\s*\^$/.exec(lines[at + 2] ?? '')?.[0];
    const details: string[] = [];
    if (caret) for (at += 2; lines[at + 1]?.startsWith('  ');) details.push(lines[++at] ?? '');
    const character = caret ? caret.length - 1 : error.character;
    errors.push({ ...error, character, message: [error.message, ...details].join('\n') });
  }
  return errors;
}

/** The errors of jasm and jcoder. Their newer versions put the tool's name first, and the message after the place. */
export function assemblerErrorsIn(output: string): CompilerError[] {
  const forms =
    /^(?:(?:jasm|jcoder)\s*-\s*ERROR: )?(\S{1,1000}\.(?:jasm|jcod)) ?\((\d{1,9}):(\d{1,9})\) (?:Error: )?(?!Warning)(.*)/gm;
  return [...output.matchAll(forms)]
    .slice(0, maxCompilerErrors)
    .map(([, file = '', line, column, message = '']) => ({
      file,
      line: Math.max(0, Number(line) - 1),
      character: Math.max(0, Number(column) - 1),
      message,
    }));
}

/** The text before the expected value, between the two values, and after the actual one. */
const comparisonForms = [
  ['expected: <', '> but was: <', '>'],
  ['expected:<', '> but was:<', '>'],
  ['expected [', '] but found [', ']'],
  ['expected: ', ' but was: ', ''],
] as const;

/** The two values in a message of JUnit, TestNG or the JDK's Asserts. */
export function comparisonIn(message: string): Comparison | undefined {
  for (const [opening, middle, closing] of comparisonForms) {
    const start = message.indexOf(opening);
    const between = start < 0 ? -1 : message.indexOf(middle, start + opening.length);
    const end = message.lastIndexOf(closing);
    if (between < 0 || end < between + middle.length) continue;
    return {
      expected: message.slice(start + opening.length, between),
      actual: message.slice(between + middle.length, end),
    };
  }
  return undefined;
}
