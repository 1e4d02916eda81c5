export interface Token {
  readonly text: string;
  readonly offset: number;
}

/** A line that starts with `#`, with its continuations. */
export interface Directive {
  readonly name: string;
  readonly tokens: readonly Token[];
}

/** What stands between two directives, with comments and the text of literals blanked out. */
export interface Code {
  readonly text: string;
  readonly offset: number;
}

const blanks = [
  String.raw`\\(?:\r\n?|\n)`,
  String.raw`//(?:[^\r\n\\]+|\\(?:\r\n|[^])?)*`,
  String.raw`/\*[^]*?(?:\*/|$)`,
];
const literals = [
  String.raw`\b(?:u8|[uUL])?R"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)`,
  String.raw`"(?:[^"\\\r\n]+|\\(?:\r\n|[^])?)*"?`,
  String.raw`'(?:[^'\\\r\n]|\\[^]){1,12}'`,
  // In 1'000'000 no character is quoted.
  String.raw`\b\d\w*'[\w']*`,
];
const opaque = new RegExp([...blanks, ...literals].join('|'), 'g');
const tokenPattern = new RegExp(
  [...blanks, ...literals, String.raw`\w+|##|\.\.\.|&&|\|\||[<>=!]=|\S`].join('|'),
  'g',
);

function isBlank(text: string): boolean {
  return text.length > 1 && (text.startsWith('\\') || text.startsWith('/'));
}

/** C++ as its preprocessor sees it. Code is not taken apart here: most of it is the bodies of tests. */
export function partsOf(source: string): (Code | Directive)[] {
  // A literal leaves a sign that C++ does not use.
  const bare = source.replace(opaque, (text) => (isBlank(text) ? ' ' : '`').padEnd(text.length));
  const parts: (Code | Directive)[] = [];
  let offset = 0;
  const addCode = (end: number): void => {
    const text = bare.slice(offset, end);
    if (/\S/.test(text)) parts.push({ text, offset });
  };
  for (const { 0: line, index } of bare.matchAll(/^[^\S\r\n]*#.*/gm)) {
    addCode(index);
    offset = index + line.length;
    const [name, ...tokens] = tokensIn(source.slice(index + line.indexOf('#') + 1, offset));
    parts.push({ name: name?.text ?? '', tokens });
  }
  addCode(bare.length);
  return parts;
}

/** Offsets count in `source`. */
export function* tokensIn(source: string, from: number = 0): Generator<Token> {
  for (let at = from; ;) {
    tokenPattern.lastIndex = at;
    const match = tokenPattern.exec(source);
    if (!match) return;
    at = tokenPattern.lastIndex;
    if (!isBlank(match[0])) yield { text: match[0], offset: match.index };
  }
}

/** Tokens as they were spaced in their line. */
export function textOf(tokens: readonly Token[]): string {
  return tokens
    .map(({ text, offset }, index) => {
      const before = tokens[index - 1];
      return before && before.offset + before.text.length < offset ? ` ${text}` : text;
    })
    .join('');
}
