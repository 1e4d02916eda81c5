import type { Checkout } from '../../checkout/checkout';
import type { Fix } from '../../core/edit';
import type { Finding } from '../../core/finding';
import { span } from '../../core/span';
import { assignmentIn, type ShellCommand, type ShellWord } from '../../shell/commands';
import { unknown } from '../../shell/excerpt';
import { resolveWord } from '../selection/resolve';
import { keywordsOf } from './keyword-table';
import { report } from './rules';
import type { Site } from './sites';
import { isTestTarget } from './targets';

/** Where a script stands. */
export interface Shell {
  readonly checkout: Checkout;
  readonly escape: Site['escape'];
  /** Where it starts, if not in the checkout's root. */
  readonly folder?: string;
}

/** `TEST=a b` and `JTREG=VM_OPTIONS=-Xa -Xb`: make gets the rest as targets or options of its own. */
export function checkBlanks(
  { checkout, escape }: Shell,
  role: Site['role'],
  value: ShellWord,
  following: readonly ShellWord[],
): Finding[] {
  const belongs = ({ text }: ShellWord): boolean =>
    role === 'TEST'
      ? !isTestTarget(text) &&
        !text.includes('=') &&
        /[/:]|^(?:tier\d|jdk_|hotspot_|langtools_)/.test(text) &&
        resolveWord(checkout, text).length > 0
      : /OPTIONS=[^;]*$/.test(value.text) &&
        /^-(?:[XD]\w|-add-|-enable-|-gtest_|esa$|ea$|verbose|javaagent|agentlib)/.test(text);
  const count = following.findIndex((word) => !belongs(word));
  const strays = count < 0 ? following : following.slice(0, count);
  const [first, last] = [strays[0], strays.at(-1)];
  if (!first || !last) return [];
  const advice =
    role === 'TEST' ? 'Put the selection in quotes.' : 'Put the value in quotes, or write %20 for the blank.';
  const message = `The shell ends the value of ${role} at the blank, so make takes ${first.text.replaceAll(unknown, '…')} for ${role === 'TEST' ? 'a target' : 'an option of its own'}. ${advice}`;
  const edits = strays.map((word, at) => ({
    span: span((strays[at - 1] ?? value).span.end, word.span.start),
    text: '%20',
  }));
  const fixes = [
    ...quoting(escape, [value, ...strays]),
    ...(role === 'TEST' ? [] : [{ title: 'Write %20 for the blank', edits }]),
  ];
  return [report('make/unquoted-value', span(first.span.start, last.span.end), message, fixes)];
}

/** `JTREG=A=1;B=2`: the shell takes `B=2` for a command of its own. */
export function checkSemicolon(
  { checkout, escape }: Shell,
  variable: string,
  value: ShellWord,
  commands: readonly ShellCommand[],
  index: number,
): Finding[] {
  const words = [value];
  for (let at = index; commands[at]?.terminator === ';' && words.length < 100; at++) {
    const [next] = commands[at + 1]?.words ?? [];
    const isAttached = next?.span.start === (words.at(-1)?.span.end ?? 0) + 1;
    if (!next || !isAttached || !keywordsOf(checkout, variable).has(assignmentIn(next)?.name ?? '')) break;
    words.push(next);
  }
  const last = words.at(-1);
  if (words.length === 1 || !last) return [];
  const message = `The shell ends the command at this ;, so make never sees the keywords after it. Put the value in quotes.`;
  return [
    report('make/unquoted-value', span(value.span.end, last.span.end), message, quoting(escape, words)),
  ];
}

/** Puts quotes around words that have none. */
function quoting(escape: Site['escape'], words: readonly ShellWord[]): Fix[] {
  const [first, last] = [words[0], words.at(-1)];
  if (!first || !last || words.some(({ raw }) => /["'\\]/.test(raw))) return [];
  const text = escape(words.some((word) => word.text.includes(unknown)) ? '"' : "'");
  const edits = [first.span.start, last.span.end].map((at) => ({ span: span(at), text }));
  return [{ title: 'Put the value in quotes', edits }];
}
