import type { Node } from 'web-tree-sitter';
import { UserError } from '../../core/errors';
import { loadJavaParser, withSyntaxTree } from '../../java/syntax/parser';
import { unquote } from '../../java/syntax/strings';
import { nullValue, type Value } from '../jdwp/values';
import { floatingLiteral, integerLiteral } from './numbers';

/** A `type` is its name as written, without type arguments: `Map.Entry[]`. */
export type Expression =
  | { readonly kind: 'literal'; readonly value: Value }
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'this' | 'super' }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'field'; readonly target: Expression; readonly name: string }
  | { readonly kind: 'index'; readonly array: Expression; readonly index: Expression }
  | {
      readonly kind: 'call';
      readonly target?: Expression;
      readonly name: string;
      readonly args: Expression[];
    }
  | { readonly kind: 'new'; readonly type: string; readonly args: Expression[] }
  | { readonly kind: 'class'; readonly type: string }
  | { readonly kind: 'cast' | 'instanceof'; readonly type: string; readonly operand: Expression }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | {
      readonly kind: 'binary' | 'assign';
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    }
  | { readonly kind: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression };

const maxLength = 10_000;
const maxDepth = 200;

/** Throws a `UserError` for text that is no Java expression, or one that the debugger cannot evaluate. */
export async function parseExpression(source: string): Promise<Expression> {
  const text = source.trim().replace(/;$/, '');
  if (text.length > maxLength)
    throw new UserError(`The expression is longer than the limit of ${maxLength} characters.`);
  const statement = `return (${text}\n);`;
  await loadJavaParser();
  return withSyntaxTree(statement, (root) => {
    const whole = root.firstNamedChild?.firstNamedChild;
    if (
      root.hasError ||
      whole?.type !== 'parenthesized_expression' ||
      whole.endIndex !== statement.length - 1
    ) {
      throw new UserError(`'${text}' is not a Java expression.`);
    }
    return convert(whole, 0);
  });
}

function convert(node: Node, depth: number): Expression {
  if (depth > maxDepth) throw new UserError(`The expression is nested deeper than the limit of ${maxDepth}.`);
  const field = (name: string): Node => node.childForFieldName(name) ?? unsupported(node);
  const part = (name: string): Expression => convert(field(name), depth + 1);
  const args = (): Expression[] => childrenOf(field('arguments')).map((child) => convert(child, depth + 1));
  const first = (): Node => childrenOf(node)[0] ?? unsupported(node);

  if (node.type.endsWith('_integer_literal')) return { kind: 'literal', value: integerLiteral(node.text) };
  if (node.type.endsWith('_floating_point_literal'))
    return { kind: 'literal', value: floatingLiteral(node.text) };
  switch (node.type) {
    case 'parenthesized_expression':
      return convert(first(), depth + 1);
    case 'true':
    case 'false':
      return { kind: 'literal', value: { tag: 'Z', value: node.type === 'true' } };
    case 'null_literal':
      return { kind: 'literal', value: nullValue };
    case 'character_literal': {
      const char = unquote(node.text);
      if (char.length !== 1) throw new UserError(`${node.text} is not one character.`);
      return { kind: 'literal', value: { tag: 'C', value: char.charCodeAt(0) } };
    }
    case 'string_literal':
      return node.text.startsWith('"""') ? unsupported(node) : { kind: 'string', text: unquote(node.text) };
    case 'this':
    case 'super':
      return { kind: node.type };
    case 'identifier':
      return { kind: 'name', name: node.text };
    case 'field_access':
      return { kind: 'field', target: part('object'), name: field('field').text };
    case 'array_access':
      return { kind: 'index', array: part('array'), index: part('index') };
    case 'method_invocation': {
      const target = node.childForFieldName('object') ? part('object') : undefined;
      return { kind: 'call', target, name: field('name').text, args: args() };
    }
    case 'object_creation_expression':
      if (node.firstChild?.type !== 'new' || node.lastChild?.type === 'class_body') return unsupported(node);
      return { kind: 'new', type: typeName(field('type')), args: args() };
    case 'class_literal':
      return { kind: 'class', type: typeName(first()) };
    case 'cast_expression':
      return { kind: 'cast', type: typeName(field('type')), operand: part('value') };
    case 'instanceof_expression':
      return { kind: 'instanceof', type: typeName(field('right')), operand: part('left') };
    case 'unary_expression':
      return { kind: 'unary', operator: field('operator').text, operand: part('operand') };
    case 'binary_expression':
      return { kind: 'binary', operator: field('operator').text, left: part('left'), right: part('right') };
    case 'assignment_expression':
      return {
        kind: 'assign',
        operator: field('operator').text.slice(0, -1),
        left: part('left'),
        right: part('right'),
      };
    case 'ternary_expression':
      return { kind: 'choice', test: part('condition'), yes: part('consequence'), no: part('alternative') };
    default:
      return unsupported(node);
  }
}

function childrenOf(node: Node): Node[] {
  return node.namedChildren.filter((child) => !child.isExtra);
}

function typeName(node: Node): string {
  return node.text.replace(/<.*>|\s/gs, '');
}

function unsupported(node: Node): never {
  throw new UserError(`The debugger cannot evaluate this ${node.type.replaceAll('_', ' ')}: ${node.text}`);
}
