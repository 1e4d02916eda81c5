export interface JavaFrame {
  /** With its package. */
  readonly className: string;
  readonly method: string;
  readonly module: string | undefined;
  readonly file: string | undefined;
  /** Counts from 0. */
  readonly line: number | undefined;
}

export interface Thrown {
  /** The exception's class and message, perhaps on several lines. */
  readonly message: string;
  readonly frames: readonly JavaFrame[];
  readonly cause: Thrown | undefined;
}

const longestFrame = 1000;
const longestMessage = 200;
const maxCauses = 10;

const exceptionStart =
  /^(?:Exception in thread ".{0,200}?" )?((?:[\w$]+\.)+[A-Z][\w$]*|[A-Z][\w$]*(?:Exception|Error)[\w$]*)(?::|$)/;

/** Reads a line of a stack trace, or of a thread dump, which has the module inside the parentheses. */
export function parseFrame(line: string): JavaFrame | undefined {
  const match = line.length > longestFrame ? null : /^\s+at ([^\s(]+)\(([^()]*)\)/.exec(line);
  if (!match) return undefined;
  const name = (match[1] ?? '').replace(/\/0x[\da-f]+/, '').split('/');
  const place = (match[2] ?? '').split('/');
  const qualified = name.pop() ?? '';
  const [, file, number] = /^(.+\.\w+):(\d{1,9})$/.exec(place.pop() ?? '') ?? [];
  const dot = qualified.lastIndexOf('.');
  return {
    className: qualified.slice(0, Math.max(0, dot)),
    method: qualified.slice(dot + 1),
    module: (name.pop() ?? place.pop())?.split('@')[0] || undefined,
    file,
    line: number === undefined ? undefined : Math.max(0, Number(number) - 1),
  };
}

/** The stack traces in a program's output, in its order. */
export function thrownIn(output: string): Thrown[] {
  const chains: { message: string; frames: JavaFrame[] }[][] = [];
  let frames: JavaFrame[] | undefined;
  let text: string[] = [];
  let suppressed = false;
  for (const line of output.split('\n')) {
    const frame = parseFrame(line);
    if (/^\t+Suppressed: /.test(line)) suppressed = true;
    else if (!frame && !/^\s/.test(line)) suppressed = false;
    if (suppressed) continue;
    // A cause that shares all its frames has only this line.
    if (!frame && !/^\t\.\.\. \d+ more$/.test(line)) {
      frames = undefined;
      text.push(line);
      continue;
    }
    if (!frames) {
      const heading = text.slice(-longestMessage);
      const cause = heading.findLastIndex((each) => each.startsWith('Caused by: '));
      const start = cause >= 0 ? cause : heading.findLastIndex(startsException);
      const message = heading.slice(start).join('\n').trimEnd();
      frames = [];
      if (cause >= 0) chains.at(-1)?.push({ message: message.slice('Caused by: '.length), frames });
      else if (start >= 0) chains.push([{ message, frames }]);
      text = [];
    }
    if (frame) frames.push(frame);
  }
  return chains.flatMap(
    (chain) =>
      chain
        .slice(0, maxCauses)
        .reduceRight<Thrown | undefined>((cause, link) => ({ ...link, cause }), undefined) ?? [],
  );
}

function startsException(line: string): boolean {
  return exceptionStart.test(line.slice(0, longestFrame));
}

/** Where the test's own thread stood in a thread dump. */
export function mainThreadIn(dump: string): JavaFrame[] {
  const start = ['\n"MainThread"', '\n"AgentVMThread"', '\n"main"']
    .map((heading) => dump.indexOf(heading))
    .find((at) => at >= 0);
  if (start === undefined) return [];
  const end = dump.indexOf('\n\n', start);
  return dump
    .slice(start, end < 0 ? undefined : end)
    .split('\n')
    .flatMap((line) => parseFrame(line) ?? []);
}
