// The uses of one declaration in one file.
import { span, touches, type Span } from '../../core/span';
import type { Meaning } from '../model/meaning';
import type { ClassSymbol } from '../model/symbols';
import type { Place } from '../model/types';
import { Lexer } from '../syntax/lexer';
import { isType } from '../syntax/declaration';
import { placeOf, type Names } from './names';

/** What is sought. It is plain data, since each file has symbols of its own. */
export interface Sought extends Place {
  readonly name: string;
  readonly isClass: boolean;
}

export function usesIn(names: Names, sought: Sought): Span[] {
  const { file } = names;
  const { text } = file.document;
  const { name } = sought;
  const isAt = (place: Place | undefined): boolean =>
    place?.file === sought.file && place.offset === sought.offset;
  const isSought = (meaning: Meaning): boolean =>
    isAt(placeOf(meaning, file)) ||
    (meaning.kind === 'member' &&
      meaning.member.symbol.declaration.kind === 'constructor' &&
      isAt(meaning.member.symbol.owner.place));
  const uses: Span[] = [];
  const last = text.lastIndexOf(name);
  const words = [...wordsNamed(text, name, last)];
  // A class that the file only uses, by a name that no variable has, is told from the outline without a parse.
  const isPlainClass =
    sought.isClass &&
    words.every(
      ({ before }) =>
        !before.isWord ||
        /^(?:new|extends|implements|return|throws|throw|instanceof|final|static|public|private|protected)$/.test(
          before.text,
        ),
    );
  for (const { start, before } of words) {
    const isFound =
      isPlainClass && before.text !== '.'
        ? isAt((classAround(names, start)?.bodyScope ?? file.scope).typeNamed(name)?.place)
        : names.at(start)?.meanings.some(isSought);
    if (isFound) uses.push(span(start, start + name.length));
  }
  return uses;
}

function* wordsNamed(
  text: string,
  name: string,
  last: number,
): Generator<{ start: number; before: { text: string; isWord: boolean } }> {
  const lexer = new Lexer(text);
  for (let previous = 0, wasWord = false; lexer.start <= last && !lexer.atEnd(); lexer.next()) {
    if (lexer.is(name))
      yield {
        start: lexer.start,
        before: { text: text.slice(previous, lexer.previousEnd), isWord: wasWord },
      };
    previous = lexer.start;
    wasWord = lexer.isWord();
  }
}

function classAround({ file }: Names, offset: number): ClassSymbol | undefined {
  let owner: ClassSymbol | undefined;
  for (;;) {
    const inner = (owner?.declaration.members ?? file.types).find(
      (each) => isType(each) && each.body && touches(each.body, offset),
    );
    if (!inner) return owner;
    owner = owner ? owner.nestedFor(inner) : file.symbolFor(inner);
  }
}
