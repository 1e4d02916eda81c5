// The lines that symbol files are made of. A line that was passed over would make old API look new, so a file that
// has any other is refused.
import { UserError } from '../../core/errors';

/** Whatever else a value holds, a blank included, is written as an escape. */
const char = '[!-~]';
const word = `${char}+`;
/** The value of an empty string constant is empty. */
const pair = String.raw` \w+ ${char}*`;
/** A line has a dozen at most. Millions would overflow the stack of the pattern. */
const maxPairs = 100;
const pairs = `(?:${pair}){1,${maxPairs}}`;
/** A second name or set of flags shows that two lines have run together. */
const others = `(?:(?! flags | name )${pair}){0,${maxPairs}}`;
const withFlags = `${others} flags [0-9a-f]+${others}`;
const member = `(?:method|field) name ${word} descriptor ${word}`;

const strays = {
  index: strayAmong(`generate${pairs}`, `platform version ${word}(?: (?:base|files) ${word}){0,2}`),
  deltas: strayAmong(
    member + withFlags,
    `-${member}`,
    `-?(?:class|module) name ${word}`,
    `header${withFlags}`,
    `(?:innerclass|recordcomponent)${pairs}`,
  ),
};

/** Finds the start of a line that is none of these, no comment and not blank. */
function strayAmong(...lines: string[]): RegExp {
  return new RegExp(String.raw`(?:^|[\r\n])(?!#|(?:${lines.join('|')})?[ \t]*(?:[\r\n]|$))`);
}

/** Throws a `UserError` that names the file and its first fault. */
export function checkSyntax(kind: keyof typeof strays, file: string, text: string): void {
  const refusal = (fault: string): UserError => new UserError(`Its file ${file} ${fault}.`);
  if (text === '') throw refusal('is empty');
  const stray = strays[kind].exec(text);
  if (stray) throw refusal(faultAt(text, stray.index + stray[0].length));
  if (!/[\r\n]$/.test(text.slice(-1)))
    throw refusal('does not end with a line break, so it may be cut short');
  const first = kind === 'deltas' ? /^[^#\s].*/m.exec(text) : null;
  if (first && !/^-?(class|module) /.test(first[0])) throw refusal(faultAt(text, first.index));
}

function faultAt(text: string, start: number): string {
  const place = `line ${text.slice(0, start).split(/\r\n?|\n/).length}`;
  const [line = ''] = text.slice(start).split(/[\r\n]/, 1);
  if (line.startsWith('<<<<<<<')) return `has a merge conflict in ${place}`;
  if (line.includes('\x1b')) return `has terminal colour codes in ${place}`;
  return `cannot be read in ${place}: '${line.slice(0, 100).replace(/[^ -~]/g, '\ufffd')}'`;
}
