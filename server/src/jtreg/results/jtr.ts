import { span, type Span } from '../../core/span';

/** A harness's word on a test or an action, such as `Failed. Execution failed: …`. */
export interface HarnessStatus {
  readonly kind: 'passed' | 'failed' | 'error' | 'not-run';
  readonly reason: string;
}

/** One block of an action's output: `messages`, `rerun`, `System.out`, `direct` and the like. */
export interface Stream {
  readonly name: string;
  /** With its heading. */
  readonly span: Span;
  /** Without jtreg's escapes. */
  readonly text: string;
}

/** One action, or jtreg's own `script_messages`. */
export interface Section {
  readonly name: string;
  readonly span: Span;
  readonly streams: readonly Stream[];
  readonly verdict: HarnessStatus | undefined;
}

export interface Jtr {
  /** Those of the description (`$file`, `$root`, `run`) and of the result (`test`, `elapsed`, `execStatus`). */
  readonly properties: ReadonlyMap<string, string>;
  /** The blocks of properties. */
  readonly headers: readonly { readonly name: string; readonly span: Span }[];
  readonly sections: readonly Section[];
  readonly verdict: HarnessStatus | undefined;
  /** Whether the file goes on to its last line, `test result:`. */
  readonly complete: boolean;
}

type Draft<T> = { -readonly [Key in keyof T]: T[Key] };

const streamHeading = /^-{10}(.{1,200}?):\((\d+)\/\d+\)(\*?)-{10}$/;
const verdictKinds = { Passed: 'passed', Failed: 'failed', Error: 'error', 'Not run': 'not-run' } as const;

function parseVerdict(text: string): HarnessStatus | undefined {
  const [start, word] = /^(Passed|Failed|Error|Not run)\./.exec(text) ?? [];
  if (start === undefined) return undefined;
  return { kind: verdictKinds[word as keyof typeof verdictKinds], reason: text.slice(start.length).trim() };
}

export function parseJtr(text: string): Jtr {
  const properties = new Map<string, string>();
  const headers: Draft<Jtr['headers'][number]>[] = [];
  const sections: (Draft<Section> & { streams: Stream[] })[] = [];
  let complete = false;
  for (let start = 0; start < text.length;) {
    let next = afterLines(text, start, 1);
    const line = text.slice(start, endOfContent(text, start, next));
    const section = sections.at(-1);
    const heading = section && streamHeading.exec(line);
    if (heading) {
      const [, name = '', lines, escaped] = heading;
      // Going by the count keeps a test's own output from being read as jtreg's.
      const bodyStart = next;
      next = afterLines(text, next, Number(lines));
      if (next < text.length && !startsPart(text, next)) next = afterLines(text, next, 1);
      // A file whose middle was left out has fewer lines than it says.
      if (next === text.length) next = Math.max(bodyStart, lastResultIn(text) ?? next);
      const body = text.slice(bodyStart, next).replaceAll('\r\n', '\n');
      const whole = span(start, endOfContent(text, start, next));
      section.streams.push({ name, span: whole, text: escaped ? unescapeStream(body) : body });
    } else if (line.startsWith('#section:')) {
      sections.push({ name: line.slice(9), span: span(start), streams: [], verdict: undefined });
    } else if (line.startsWith('test result: ')) {
      complete = true;
      break;
    } else if (section) {
      if (line.startsWith('result: ')) section.verdict = parseVerdict(line.slice(8));
    } else if (line.startsWith('#-----')) {
      headers.push({ name: line.replace(/[#-]/g, ''), span: span(start) });
    } else if (line.indexOf('=') > 0 && !line.startsWith('#')) {
      const equals = line.indexOf('=');
      properties.set(line.slice(0, equals), unescapeProperty(line.slice(equals + 1)));
    }
    const open = sections.at(-1) ?? headers.at(-1);
    if (open && line !== '') open.span = span(open.span.start, endOfContent(text, start, next));
    start = next;
  }
  return {
    properties,
    headers,
    sections,
    complete,
    verdict: parseVerdict(properties.get('execStatus') ?? ''),
  };
}

/** The text of a section's streams of these names, in the order given. */
export function streamText(section: Section, ...names: string[]): string {
  return names
    .flatMap((name) => section.streams.filter((stream) => stream.name === name && stream.text !== ''))
    .map(({ text }) => (text.endsWith('\n') ? text : text + '\n'))
    .join('');
}

/** jtreg 8.2 split the output of each assembler in two. */
const assemblerStreams = ['jasm', 'jcoder'].flatMap((tool) => [tool, `${tool}-stdout`, `${tool}-stderr`]);

/** All that the action's programs printed. */
export function outputOf(section: Section): string {
  return streamText(section, 'direct', 'System.out', 'System.err', 'stdout', 'stderr', ...assemblerStreams);
}

/** The action as jtreg ran it, such as `main -Xint Test`. */
export function commandOf(section: Section): string | undefined {
  return /^command: (.*)/m.exec(streamText(section, 'messages'))?.[1]?.trim();
}

/** Where jtreg puts the result of `dir/A.java#id`, from its work folder and without `.jtr`: `dir/A_id`. */
export function resultStem(test: string): string {
  return test.replace(/\.[^./#]*(?:#([^/#]*))?$/, (_, id?: string) => (id === undefined ? '' : `_${id}`));
}

function afterLines(text: string, start: number, count: number): number {
  let at = start;
  for (let left = count; left > 0; left--) {
    at = text.indexOf('\n', at) + 1;
    if (at === 0) return text.length;
  }
  return at;
}

/** Where the last action's result starts, in a file that has its end. */
function lastResultIn(text: string): number | undefined {
  const from = Math.max(0, text.length - 100_000);
  const at = text.slice(from).search(/\nresult: .*\s{1,8}test result: .*\s{0,8}$/);
  return at < 0 ? undefined : from + at + 1;
}

function endOfContent(text: string, start: number, next: number): number {
  let end = next;
  if (end > start && text[end - 1] === '\n') end--;
  if (end > start && text[end - 1] === '\r') end--;
  return end;
}

/** The count leaves out a last line that has no line end. */
function startsPart(text: string, at: number): boolean {
  const line = text.slice(at, endOfContent(text, at, afterLines(text, at, 1)));
  return line === '' || line.startsWith('result: ') || streamHeading.test(line);
}

function unescapeStream(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|([\\\n]))/g, (_, code?: string, other?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : other === '\\' ? other : '',
  );
}

function unescapeProperty(text: string): string {
  const controls: Record<string, string> = { n: '\n', r: '\r', t: '\t', f: '\f' };
  return text.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, code?: string, other: string = '') =>
    code ? String.fromCharCode(parseInt(code, 16)) : (controls[other] ?? other),
  );
}
