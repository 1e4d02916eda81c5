// A generated method may hold thousands of calls, and to parse them for each key would take a second.
import type { Document } from '../../core/document';
import { declarationAt, isType } from '../syntax/declaration';
import { Lexer } from '../syntax/lexer';
import { methodOutlineOf } from '../syntax/outline';

const leastLongBody = 10_000;

/** A parenthesis after one of these is no call. */
const statementWords = new Set('assert case catch for if return switch throw while yield'.split(' '));

/**
 * Gives the text with blanks for the other statements of a long body that only call a method. They declare nothing, so
 * the names at the offset mean what they did.
 */
export function withoutOtherCalls(document: Document, offset: number): string {
  const { text } = document;
  const member = declarationAt(methodOutlineOf(document)?.types ?? [], offset);
  const body = member && !isType(member) ? member.body : undefined;
  if (!body || body.end - body.start < leastLongBody) return text;
  const kept: string[] = [];
  let keptFrom = 0;
  /** For each bracket that is open, this tells whether it is a brace. */
  const open: boolean[] = [];
  let startsStatement = false;
  for (const lexer = new Lexer(text, body.start); !lexer.atEnd() && lexer.start < body.end;) {
    const { start } = lexer;
    const end = startsStatement && open.at(-1) ? endOfCall(text, start) : undefined;
    if (end !== undefined && (offset < start || offset > end)) {
      kept.push(text.slice(keptFrom, start), ' '.repeat(end - start));
      lexer.seek((keptFrom = end));
      continue;
    }
    if (lexer.is('{') || lexer.is('(')) open.push(lexer.is('{'));
    else if (lexer.is('}') || lexer.is(')')) open.pop();
    startsStatement = lexer.is(';') || lexer.is('{') || lexer.is('}');
    lexer.next();
  }
  return kept.join('') + text.slice(keptFrom);
}

/** Gives where a statement of the form `a.b(…);` ends, if one starts here. */
function endOfCall(text: string, start: number): number | undefined {
  const lexer = new Lexer(text, start);
  do {
    if (!lexer.isWord() || statementWords.has(lexer.text)) return undefined;
    lexer.next();
  } while (lexer.take('.'));
  return lexer.is('(') && lexer.skipGroup() && lexer.is(';') ? lexer.end : undefined;
}
