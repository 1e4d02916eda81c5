import path from 'node:path';
import { span, type Span } from '../../core/span';
import type { Word } from '../../core/word';

export type CommentSyntax = 'java' | 'shell' | 'html';

export interface Comment {
  readonly syntax: CommentSyntax;
  /** With its delimiters. */
  readonly span: Span;
  readonly body: Span;
  /** jtreg drops a comment that the file's end cuts off. */
  readonly closed: boolean;
}

const syntaxes = new Map<string, CommentSyntax>([
  ['.java', 'java'],
  ['.jasm', 'java'],
  ['.jcod', 'java'],
  ['.sh', 'shell'],
  ['.html', 'html'],
]);

/** The comment syntax that a file's last extension implies. */
export function syntaxOf(file: string): CommentSyntax | undefined {
  return syntaxes.get(file.slice(file.lastIndexOf('.')));
}

/** Whether jtreg reads a file. It takes the extension from the first dot, so it skips `Two.Dots.java`. */
export function isScanned(file: string): boolean {
  return syntaxes.has(file.slice(file.indexOf('.', file.lastIndexOf(path.sep) + 1)));
}

/** The comments that jtreg sees, up to the last that starts before `limit`. */
export function commentsOf(text: string, syntax: CommentSyntax, limit: number = text.length): Comment[] {
  return { java: javaComments, shell: shellComments, html: htmlComments }[syntax](text, limit);
}

const javaLandmark = /["'/]/g;
const lineEnd = /[\r\n]|$/g;

function endOfLine(text: string, from: number): number {
  lineEnd.lastIndex = from;
  return lineEnd.exec(text)?.index ?? text.length;
}

/** Not Java's lexer: for jtreg a string runs on over line ends, and a `/` swallows the character after it. */
function javaComments(text: string, limit: number): Comment[] {
  const comments: Comment[] = [];
  for (let at = 0; at < limit;) {
    javaLandmark.lastIndex = at;
    if (!javaLandmark.test(text)) break;
    const start = javaLandmark.lastIndex - 1;
    if (start >= limit) break;
    if (text[start] !== '/') {
      at = endOfString(text, start);
    } else if (text[start + 1] === '*') {
      const comment = delimited(text, 'java', start, '/*', '*/');
      comments.push(comment);
      at = comment.span.end;
    } else {
      at = text[start + 1] === '/' ? endOfLine(text, start) : start + 2;
    }
  }
  return comments;
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== text[start]) at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}

function delimited(text: string, syntax: CommentSyntax, start: number, open: string, close: string): Comment {
  const end = text.indexOf(close, start + open.length);
  const closed = end >= 0;
  const body = span(start + open.length, closed ? end : text.length);
  return { syntax, span: span(start, closed ? end + close.length : text.length), body, closed };
}

/** A run of lines that start with `#` is one comment. */
function shellComments(text: string, limit: number): Comment[] {
  const comments: Comment[] = [];
  const commentLine = /[ \t\f]*#/y;
  let previousLine = false;
  for (let at = 0; at < text.length;) {
    const end = endOfLine(text, at);
    commentLine.lastIndex = at;
    const isComment = commentLine.test(text);
    if (at >= limit && !(isComment && previousLine)) break;
    if (isComment) {
      const body = span(previousLine ? (comments.pop()?.span.start ?? at) : at, end);
      comments.push({ syntax: 'shell', span: body, body, closed: true });
    }
    previousLine = isComment;
    at = end + (text.startsWith('\r\n', end) ? 2 : 1);
  }
  return comments;
}

/** jtreg skips the rest of the line on which a comment ends. */
function htmlComments(text: string, limit: number): Comment[] {
  const comments: Comment[] = [];
  for (let at = text.indexOf('<!--'); at >= 0 && at < limit;) {
    const comment = delimited(text, 'html', at, '<!--', '-->');
    comments.push(comment);
    at = text.indexOf('<!--', endOfLine(text, comment.span.end));
  }
  return comments;
}

/** The words of a comment, less the stars or hashes that start its lines. It stops after a word that is `last`. */
export function wordsOf(text: string, comment: Comment, last?: (word: string) => boolean): Word[] {
  const words: Word[] = [];
  const margin = { java: 0x2a, shell: 0x23, html: -1 }[comment.syntax];
  const { end } = comment.body;
  let inMargin = true;
  for (let at = comment.body.start; at < end;) {
    const code = text.charCodeAt(at);
    if (code === 0x20 || code === 0x09 || (inMargin && code === margin)) {
      at++;
    } else if (isWhitespace(code)) {
      inMargin = code === 0x0a || code === 0x0d || (inMargin && code === 0x0c && comment.syntax === 'shell');
      at++;
    } else {
      const start = at;
      while (at < end && !isWhitespace(text.charCodeAt(at))) at++;
      const word = text.slice(start, at);
      words.push({ text: word, span: { start, end: at } });
      if (last?.(word)) break;
      inMargin = false;
    }
  }
  return words;
}

/** As Java has it: a no-break space is none. */
function isWhitespace(code: number): boolean {
  if (code <= 0x20) return code >= 0x1c || (code >= 0x09 && code <= 0x0d);
  return (
    code >= 0x1680 &&
    /[\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/.test(String.fromCharCode(code))
  );
}

/** A piece of a word, by offsets into its text. */
