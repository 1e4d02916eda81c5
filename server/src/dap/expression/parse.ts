import { UserError } from '../../core/errors';
import { span } from '../../core/span';
import { descendantsOf, parsePiece, type SyntaxNode } from '../../java/syntax/member-tree';
import { loadJavaParser, withSyntaxTree } from '../../java/syntax/parser';

/** This is text that is known to be one Java expression. */
export interface Expression {
  readonly text: string;
  /** These are the simple names in it that could be variables. */
  readonly names: readonly string[];
}

const maxLength = 10_000;
const maxDepth = 200;

/** It throws a `UserError` for text that is no Java expression. */
export async function parseExpression(source: string): Promise<Expression> {
  const text = source.trim().replace(/;$/, '');
  if (text.length > maxLength)
    throw new UserError(`The expression is longer than the limit of ${maxLength} characters.`);
  const statement = `return (${text}\n);`;
  await loadJavaParser();
  const isOne = withSyntaxTree(statement, (root) => {
    const whole = root.firstNamedChild?.firstNamedChild;
    return (
      !root.hasError && whole?.type === 'parenthesized_expression' && whole.endIndex === statement.length - 1
    );
  });
  const root = isOne ? parsePiece(statement, span(0, statement.length), '', '') : undefined;
  if (!root) throw new UserError(`'${text}' is not a Java expression.`);
  if (depthOf(root) > maxDepth)
    throw new UserError(`The expression is nested deeper than the limit of ${maxDepth}.`);
  const names = descendantsOf(root)
    .filter(({ type, field }) => type === 'identifier' && field !== 'field' && field !== 'name')
    .map(({ start, end }) => statement.slice(start, end));
  return { text, names: [...new Set(names)] };
}

function depthOf({ children }: SyntaxNode): number {
  return 1 + Math.max(0, ...children.map(depthOf));
}
