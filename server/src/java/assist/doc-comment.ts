// A doc comment as Markdown. Its text is escaped, and only code, paragraphs and list items keep their form.
import { code, codeBlock, escapeMarkdown } from '../../core/markdown';

/** The rest of a longer comment is a click away. */
const maxLength = 6000;

const shownTags = new Set(['param', 'return', 'throws', 'exception', 'deprecated', 'apiNote']);
const entities: Record<string, string> = {
  lt: '<',
  gt: '>',
  amp: '&',
  quot: '"',
  nbsp: ' ',
  mdash: '—',
  ndash: '–',
  le: '≤',
  ge: '≥',
  commat: '@',
};

export function docAsMarkdown(comment: string): string {
  const text = comment
    .slice(0, maxLength)
    .replace(/^\/\*\*|\*+\/$/g, '')
    .replace(/^[ \t]*(?:\*+|\/\/\/) ?/gm, '');
  const [description = '', ...tags] = text.split(/^[ \t]*@(?=[a-z]\w*\s)/m);
  const lines = tags.flatMap((tag) => {
    const [name = ''] = tag.split(/\s/, 1);
    return shownTags.has(name) ? `*\\@${name}* ${convert(tag.slice(name.length))}` : [];
  });
  return [convert(description), ...lines, comment.length > maxLength ? '…' : ''].filter(Boolean).join('\n\n');
}

const markup = /\{@(\w+)\s*|<pre\b[^<>]*>|<code>([^<]*)<\/code>|<(\/?\w+)[^<>]{0,300}>|\n[ \t]*\r?\n/g;

function convert(text: string, depth: number = 0): string {
  let result = '';
  let done = 0;
  for (const { 0: whole, 1: inline, 2: coded, 3: element, index } of text.matchAll(markup)) {
    if (index < done) continue;
    result += escapeMarkdown(decoded(text.slice(done, index)));
    done = index + whole.length;
    if (inline !== undefined) {
      const end = closingBrace(text, done);
      result += inlineTag(inline, text.slice(done, end), depth);
      done = end + 1;
    } else if (whole.startsWith('<pre')) {
      const end = text.includes('</pre>', done) ? text.indexOf('</pre>', done) : text.length;
      result += block(decoded(text.slice(done, end).replace(/^\s*\{@code([^]*)\}\s*$/, '$1')));
      done = end + '</pre>'.length;
    } else if (coded !== undefined) {
      result += inlineCode(decoded(coded));
    } else {
      result +=
        element === 'li'
          ? '\n- '
          : /^(?:\/?(?:p|ul|ol|h\d|table|tr|blockquote)|br)$/i.test(element ?? 'p')
            ? '\n\n'
            : '';
    }
  }
  return (result + escapeMarkdown(decoded(text.slice(done)))).replace(/^ (?=\S)/gm, '').trim();
}

function inlineTag(name: string, content: string, depth: number): string {
  if (name === 'snippet') return block(content.slice(content.indexOf('\n') + 1));
  if (name === 'return' && depth === 0) return `Returns ${convert(content, 1)}.`;
  if (name === 'code') return inlineCode(content);
  if (name !== 'link' && name !== 'linkplain') return escapeMarkdown(content);
  const [, target = '', label = ''] = /^([^\s(]*(?:\([^)]*\))?)\s*([^]*)/.exec(content) ?? [];
  return label === '' ? inlineCode(target.replace(/^#/, '').replace('#', '.')) : escapeMarkdown(label);
}

/** The invisible space keeps the backticks of two neighbours from running together. */
function inlineCode(text: string): string {
  return text.trim() === '' ? '' : `${code(text.trim())}\u200b`;
}

function block(text: string): string {
  return `\n\n${codeBlock(text.replace(/^\s*\n/, '').trimEnd(), 'java')}\n\n`;
}

function closingBrace(text: string, start: number): number {
  for (let at = start, depth = 1; at < text.length; at++) {
    depth += text[at] === '{' ? 1 : text[at] === '}' ? -1 : 0;
    if (depth === 0) return at;
  }
  return text.length;
}

function decoded(text: string): string {
  return text.replace(/&(?:#(\d{1,4})|([a-z]+));/g, (whole, number?: string, name: string = '') =>
    number
      ? String.fromCharCode(Number(number))
      : Object.hasOwn(entities, name)
        ? (entities[name] ?? '')
        : whole,
  );
}
