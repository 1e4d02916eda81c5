// Whether a piece of a test's code runs whenever the test does. Where that cannot be told, it counts as conditional.
import { escapeForPattern } from '../../core/search';
import { isOwnCode } from '../../java/model/calls';
import { annotationOf } from '../../java/syntax/annotations';
import { ancestorOf, descendantsOf, type SyntaxNode } from '../../java/syntax/member-tree';
import { simpleNameOf } from './source-facts';
import type { Site, TestCode } from './test-code';

const branching = [
  'if_statement',
  'ternary_expression',
  'switch_expression',
  'while_statement',
  'catch_clause',
];
const maxCallDepth = 3;

export function alwaysRuns(code: TestCode, { node, typer }: Site, depth: number = 0): boolean {
  let method = ancestorOf(node, 'method_declaration');
  while (method && isRunAtOnce(code, method.parent?.parent))
    method = ancestorOf(method, 'method_declaration');
  const symbol = method && typer.scopes.memberOf(method);
  if (!method || !symbol || symbol.owner.outer) return false;
  for (let at = node.parent; at && at !== method; at = at.parent)
    if (
      branching.includes(at.type) ||
      (at.type === 'lambda_expression' && !isRunAtOnce(code, at)) ||
      (at.type === 'binary_expression' && /&&|\|\|/.test(code.textOf(at)))
    )
      return false;
  if (descendantsOf(method, isOwnCode).some((each) => each.start < node.start && mayLeaveQuietly(code, each)))
    return false;
  if (
    symbol.name === 'main'
      ? symbol.owner.name === simpleNameOf(code.document.path)
      : annotationOf(symbol.declaration, 'Test')
  )
    return true;
  return (
    depth < maxCallDepth &&
    code.once(`called ${symbol.name} ${depth}`, () => isAlwaysCalled(code, symbol.name, depth + 1))
  );
}

function isAlwaysCalled(code: TestCode, name: string, depth: number): boolean {
  const written = escapeForPattern(name);
  for (const site of code.sitesOf(new RegExp(`::${written}\\b`, 'g'), 'method_reference'))
    if (isRunAtOnce(code, site.node) && alwaysRuns(code, site, depth)) return true;
  for (const call of code.sitesOf(new RegExp(`(?<![\\w$])${written}\\(`, 'g'), 'method_invocation'))
    if (code.calleeOf(call.node) === name && alwaysRuns(code, call, depth)) return true;
  return false;
}

/** This is the quick part of `alwaysRuns`: it looks no further than the statements around a node. */
export function standsInBranch(node: SyntaxNode): boolean {
  return branching.includes(ancestorOf(node, 'method_declaration', ...branching)?.type ?? '');
}

/** Whether a lambda or an anonymous class is handed to Swing's event thread, which runs it. */
function isRunAtOnce(code: TestCode, task: SyntaxNode | undefined): boolean {
  return (
    task?.parent?.type === 'argument_list' &&
    ['invokeAndWait', 'invokeLater'].includes(code.calleeOf(task.parent.parent))
  );
}

function mayLeaveQuietly(code: TestCode, node: SyntaxNode): boolean {
  if (['return_statement', 'continue_statement', 'break_statement'].includes(node.type)) return true;
  return node.type === 'throw_statement'
    ? /Skip|Abort/.test(code.textOf(node))
    : /^(?:assume|skip|exit$)/i.test(code.calleeOf(node));
}

/** Whether a statement does nothing but print. */
export function onlyPrints(code: TestCode, statement: SyntaxNode): boolean {
  const [call] = statement.type === 'expression_statement' ? statement.children : [];
  const callee = code.calleeOf(call);
  return (
    callee === 'printStackTrace' ||
    (/^(?:print|println|printf|format)$/.test(callee) &&
      /^(?:System\.)?(?:out|err)\./.test(code.textOf(call)))
  );
}
