// Completion in the Debug Console. It runs no code.
import { UserError } from '../../core/errors';
import { classesOf } from '../../java/model/subtyping';
import { erasure, rawType, type JavaType } from '../../java/model/types';
import { fieldOf, partsOf } from '../../java/syntax/member-tree';
import type { Evaluator } from './evaluator';
import { parseExpression } from './parse';

export interface Proposal {
  readonly label: string;
  readonly type: 'variable' | 'field' | 'method';
}

/** It takes the text before the cursor, and gives the proposals with the length of the word that they replace. */
export async function proposalsFor(
  evaluator: Evaluator,
  text: string,
): Promise<{ length: number; proposals: Proposal[] }> {
  const [word = ''] = /[\p{L}\p{N}_$]*$/u.exec(text.slice(-200)) ?? [];
  const before = text.slice(0, text.length - word.length).trimEnd();
  try {
    const all = await (before.endsWith('.')
      ? afterDot(evaluator, receiverAtEnd(before.slice(0, -1)))
      : inScope(evaluator));
    const matching = all.filter(({ label }) => label.toLowerCase().startsWith(word.toLowerCase()));
    return {
      length: word.length,
      proposals: [...new Map(matching.map((each) => [`${each.type} ${each.label}`, each])).values()],
    };
  } catch (error) {
    if (error instanceof UserError) return { length: 0, proposals: [] };
    throw error;
  }
}

function inScope(evaluator: Evaluator): Promise<Proposal[]> {
  return evaluator.withModel(({ facts, enclosing }) => [
    ...[...facts.locals.keys()].map((label): Proposal => ({ label, type: 'variable' })),
    ...enclosing.flatMap(({ thisType }) => membersOf(thisType, undefined)),
  ]);
}

async function afterDot(evaluator: Evaluator, receiver: string): Promise<Proposal[]> {
  return evaluator.compile(await parseExpression(`${receiver}.member`), (compiler, node) => {
    const [access] = partsOf(node);
    if (!access || !fieldOf(access, 'object')) return [];
    const isStatic = compiler.receiverOf(access) === undefined;
    const type = compiler.typer.receiverOf(access);
    if (erasure(type).kind !== 'array') return membersOf(type, isStatic);
    return [
      { label: 'length', type: 'field' },
      ...membersOf(rawType(compiler.scope.classNamed('java/lang/Object')), false),
    ];
  });
}

function membersOf(type: JavaType, isStatic: boolean | undefined): Proposal[] {
  return classesOf(type).flatMap(({ symbol }, at) =>
    symbol.declaration.members
      .filter(({ kind, modifiers }) => kind !== 'constructor' && (at === 0 || !modifiers.includes('private')))
      .filter(({ modifiers }) => isStatic === undefined || isStatic === modifiers.includes('static'))
      .map(({ name, kind }): Proposal => ({ label: name, type: kind === 'method' ? 'method' : 'field' })),
  );
}

/** Goes back over names, dots, strings and whole brackets. */
function receiverAtEnd(text: string): string {
  const plain = text.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, (literal) => '_'.repeat(literal.length));
  let start = plain.length;
  for (let depth = 0; start > 0; start--) {
    const char = plain.charAt(start - 1);
    if (')]'.includes(char)) depth++;
    else if (depth === 0 && !/[\p{L}\p{N}_$.]/u.test(char)) break;
    else if ('(['.includes(char)) depth--;
  }
  return (/\bnew\s+$/.test(plain.slice(0, start)) ? 'new ' : '') + text.slice(start);
}
