export interface Token {
  readonly text: string;
  readonly offset: number;
}

/** A line that starts with `#`, with its continuations. */
export interface Directive {
  readonly name: string;
  readonly tokens: readonly Token[];
}

const tokenPattern = new RegExp(
  [
    String.raw`\\(?:\r\n?|\n)`,
    String.raw`//(?:[^\r\n\\]+|\\(?:\r\n|[^])?)*`,
    String.raw`/\*[^]*?(?:\*/|$)`,
    String.raw`(?:u8|[uUL])?R"([^\s()\\]{0,16})\([^]*?(?:\)\1"|$)`,
    String.raw`"(?:[^"\\\r\n]+|\\(?:\r\n|[^])?)*"?`,
    String.raw`'(?:[^'\\\r\n]|\\[^]){1,12}'`,
    String.raw`\d[\w']*|\w+|##|\.\.\.|&&|\|\||[<>=!]=|[\r\n]|\S`,
  ].join('|'),
  'g',
);

/** C++ as its preprocessor sees it, without comments. */
export function tokenize(source: string): (Token | Directive)[] {
  const items: (Token | Directive)[] = [];
  let directive: Token[] | undefined;
  let startsLine = true;
  const endLine = (): void => {
    if (directive) items.push({ name: directive[0]?.text ?? '', tokens: directive.slice(1) });
    directive = undefined;
    startsLine = true;
  };
  for (const { 0: text, index: offset } of source.matchAll(tokenPattern)) {
    if (text === '\n' || text === '\r') {
      endLine();
    } else if (text.length === 1 || !/^(?:\\|\/[/*])/.test(text)) {
      if (startsLine && text === '#') directive = [];
      else (directive ?? items).push({ text, offset });
      startsLine = false;
    }
  }
  endLine();
  return items;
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
