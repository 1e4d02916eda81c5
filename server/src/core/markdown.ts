/** Text from a file, made safe to stand in Markdown: it can form no link, image, tag or emphasis. */
export function escapeMarkdown(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\\`*_{}[\]()<>#+!|~&:@$-]|(?<=www)\./g, '\\$&');
}

/** Text from a file as inline code, whatever backticks or line ends it holds. */
export function code(text: string): string {
  const flat = text.replace(/\s+/g, ' ');
  const fence = backticksAround(flat, 1);
  return fence.length > 1 ? `${fence} ${flat} ${fence}` : `${fence}${flat}${fence}`;
}

export function codeBlock(text: string, language: string = ''): string {
  const fence = backticksAround(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** A link with a plain label. */
export function link(label: string, url: string): string {
  const address = url.replace(/[\s<>\\]/g, (character) => encodeURIComponent(character));
  return `[${escapeMarkdown(label)}](<${address}>)`;
}

/** A notification of VS Code is plain text, except that it makes a link of `[label](command:…)`. */
export function withoutLinks(message: string): string {
  return message.replace(/\]\((?=\w+:)/g, '] (');
}

function backticksAround(text: string, atLeast: number): string {
  const runs = text.match(/`+/g) ?? [];
  return '`'.repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), atLeast));
}
