import { perDocument, type Document } from '../../core/document';
import { span, type Span } from '../../core/span';
import type { Word } from '../../core/word';
import { commentsOf, syntaxOf, wordsOf, type Comment } from './comments';

export interface Tag {
  /** Without the `@`. For a shorthand it includes the options: `compile/fail`. */
  readonly name: string;
  /** The name with its `@`. */
  readonly head: Word;
  /** The value: all words up to the next tag, over any number of lines. */
  readonly words: readonly Word[];
  readonly span: Span;
}

/** A comment whose first tag is `@test`. Its tags are parsed on first use, because a listing needs none. */
export class Description {
  private parsed: readonly Tag[] | undefined;

  constructor(
    private readonly text: string,
    readonly comment: Comment,
    /** Where its `@test` stands. */
    readonly anchor: Span,
  ) {}

  get tags(): readonly Tag[] {
    return (this.parsed ??= tagsIn(this.text, this.comment));
  }

  named(name: string): Tag[] {
    return this.tags.filter((tag) => tag.name === name);
  }

  /** The words of all tags of one name. */
  wordsOf(name: string): Word[] {
    return this.named(name).flatMap((tag) => tag.words);
  }

  /** The name that `@test id=…` asks for. jtreg uses it only in a file with several descriptions. */
  get declaredId(): Word | undefined {
    const word = this.named('test').at(-1)?.words[0];
    const id = word && /^id=([\w-]+)\b/.exec(word.text)?.[1];
    return word && id
      ? { text: id, span: span(word.span.start + 3, word.span.start + 3 + id.length) }
      : undefined;
  }
}

function isTagHead(word: string): boolean {
  return word.length > 1 && word.startsWith('@');
}

export function tagsIn(text: string, comment: Comment): Tag[] {
  const groups: [Word, Word[]][] = [];
  for (const word of wordsOf(text, comment)) {
    if (isTagHead(word.text)) groups.push([word, []]);
    else groups.at(-1)?.[1].push(word);
  }
  return groups.map(([head, words]) => ({
    name: head.text.slice(1),
    head,
    words,
    span: span(head.span.start, (words.at(-1) ?? head).span.end),
  }));
}

export function descriptionIn(text: string, comment: Comment): Description | undefined {
  if (!text.slice(comment.body.start, comment.body.end).includes('@test')) return undefined;
  const first = wordsOf(text, comment, isTagHead).at(-1);
  return first?.text === '@test' ? new Description(text, comment, first.span) : undefined;
}

/** Searching forwards is several times faster than `lastIndexOf`, and most of a file comes after the last one. */
export function lastTestTag(text: string): number {
  let last = -1;
  for (let at = text.indexOf('@test'); at >= 0; at = text.indexOf('@test', at + 1)) last = at;
  return last;
}

/** The comments that jtreg sees. In a script, a byte-order mark keeps the first line from being one. */
export function commentsIn({ path, text, encoding }: Document, limit: number): Comment[] {
  const syntax = syntaxOf(path) ?? 'java';
  const hidesFirstLine = syntax === 'shell' && encoding === 'utf-8-bom';
  return commentsOf(hidesFirstLine ? text.replace(/^[ \t#]/, '\ufeff') : text, syntax, limit);
}

/** The comments of a document up to its last `@test`, each with its description if it is one. */
export const scanComments = perDocument(
  (document): readonly { comment: Comment; description?: Description }[] => {
    const { text } = document;
    const syntax = syntaxOf(document.path);
    const last = lastTestTag(text);
    if (!syntax || last < 0) return [];
    return commentsIn(document, syntax === 'html' ? text.length : last).map((comment) => ({
      comment,
      description: descriptionIn(text, comment),
    }));
  },
);

/** What is written in a document, an unclosed description included. `testsOf` says which of them jtreg runs. */
export const descriptionsOf = perDocument((document): readonly Description[] =>
  scanComments(document)
    .map(({ description }) => description)
    .filter((each) => each !== undefined),
);
