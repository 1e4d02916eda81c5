// Reads the stack of the crashed thread from an hs_err file.

export interface NativeFrame {
  readonly kind: 'native';
  /** It is the name of a shared library or a program, such as `libjvm.so`. */
  readonly library: string;
  readonly name: string;
  /** HotSpot knows these only with debug symbols. The file has no folder, and the line counts from 0. */
  readonly source?: { readonly file: string; readonly line: number };
}

export interface BytecodeFrame {
  readonly kind: 'java';
  readonly className: string;
  readonly method: string;
  readonly descriptor: string;
  /** A compiled frame does not tell its place in the bytecode. */
  readonly index: number | undefined;
  readonly module: string | undefined;
}

export type CrashFrame = NativeFrame | BytecodeFrame;

const maxFrames = 200;
const longestLine = 2000;

/** Gives the frames of the crashed thread, the innermost first. */
export function framesInHsErr(text: string): CrashFrame[] {
  const native = framesAfter('Native frames:', text);
  const java = framesAfter('Java frames:', text);
  const isJava = ({ kind }: CrashFrame): boolean => kind === 'java';
  // The first list has the Java frames too, unless HotSpot could not walk that far, or cut the list.
  if (native.filter(isJava).length >= java.length) return native;
  const end = native.findIndex(isJava);
  return [...(end < 0 ? native : native.slice(0, end)), ...java.filter(isJava)];
}

function framesAfter(heading: string, text: string): CrashFrame[] {
  const start = text.indexOf(`\n${heading}`);
  if (start < 0) return [];
  const lines = text
    .slice(start + 1)
    .split(/\r?\n/, maxFrames + 1)
    .slice(1);
  const end = lines.findIndex((line) => line.trim() === '' || line.startsWith('Java frames:'));
  return lines
    .slice(0, end < 0 ? undefined : end)
    .flatMap((line) => frameIn(line.slice(0, longestLine)) ?? []);
}

function frameIn(line: string): CrashFrame | undefined {
  const [, className, method = '', descriptor = '', index, module] =
    /^[jJ] +(?:\d+%? +(?:\w+ +)?)?([^\s(]+)\.([^\s.(]+)(\([^\s)]*\)[^\s+]+)(?:\+(\d{1,9}))?(?: ([a-z][\w.]*)(?=@|\s|$))?/.exec(
      line,
    ) ?? [];
  if (className !== undefined)
    return { kind: 'java', className, method, descriptor, index: index ? Number(index) : undefined, module };
  const [, library, rest = ''] = /^[VC] +\[([^\]]+)\+0x[\da-f]+\] *(.*)/.exec(line) ?? [];
  if (library === undefined) return undefined;
  const [place = '', file, number] = /\(([^\s():]+):(\d{1,9})\)$/.exec(rest) ?? [];
  const name = rest
    .slice(0, rest.length - place.length)
    .trimEnd()
    .replace(/\+0x[\da-f]+$/, '');
  const source = file === undefined ? undefined : { file, line: Math.max(0, Number(number) - 1) };
  return { kind: 'native', library, name, source };
}
