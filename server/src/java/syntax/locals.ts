// Which local variables and local classes are in scope where. This needs no types.
import { childOf, descendantsOf, fieldOf, partsOf, type SyntaxNode } from './member-tree';

export const typeDeclarations = ['class', 'interface', 'enum', 'record', 'annotation_type'].map(
  (kind) => `${kind}_declaration`,
);
export const classBodies = ['class_body', 'interface_body', 'enum_body', 'annotation_type_body'];

const statementLists = ['block', 'constructor_body', 'switch_block_statement_group'];

/** The names of the variables that a node declares for one of its children, the nearest first. */
export function variablesFor(child: SyntaxNode): SyntaxNode[] {
  const { parent } = child;
  if (!parent) return [];
  const earlier = parent.children.slice(0, parent.children.indexOf(child)).reverse();
  const condition = fieldOf(parent, 'condition');
  if (statementLists.includes(parent.type)) return earlier.flatMap(declaredBy);
  switch (parent.type) {
    case 'switch_block':
      return earlier.flatMap((group) =>
        group.children.filter(({ type }) => type === 'local_variable_declaration').flatMap(declaredBy),
      );
    case 'switch_rule':
    case 'switch_label':
      return earlier.flatMap(declaredBy);
    case 'local_variable_declaration':
      return [child, ...earlier].flatMap(declaredBy);
    case 'resource_specification':
    case 'try_with_resources_statement':
      return child.type.endsWith('_clause') ? [] : earlier.flatMap(declaredBy);
    case 'catch_clause':
      return earlier.flatMap(declaredBy);
    case 'method_declaration':
    case 'constructor_declaration':
    case 'lambda_expression':
      return child.field === 'body' ? declaredBy(fieldOf(parent, 'parameters')) : [];
    case 'enhanced_for_statement':
      return child.field === 'body' ? nameOf(parent) : [];
    case 'for_statement':
      return [
        ...(earlier.some((each) => each === condition) ? matchedWhen(true, condition) : []),
        ...earlier.filter(({ field }) => field === 'init').flatMap(declaredBy),
      ];
    case 'while_statement':
    case 'if_statement':
    case 'ternary_expression':
      return child === condition ? [] : matchedWhen(child.field !== 'alternative', condition);
    case 'binary_expression': {
      const operator = fieldOf(parent, 'operator')?.type;
      const isJoined = child.field === 'right' && (operator === '&&' || operator === '||');
      return isJoined ? matchedWhen(operator === '&&', fieldOf(parent, 'left')) : [];
    }
    default:
      return [];
  }
}

/** The local classes that a node declares for one of its children. A class is in scope in itself. */
export function classesFor(child: SyntaxNode): SyntaxNode[] {
  if (!child.parent || !statementLists.includes(child.parent.type)) return [];
  return child.parent.children.filter(
    ({ type, start }) => start <= child.start && typeDeclarations.includes(type),
  );
}

function nameOf(node: SyntaxNode | undefined): SyntaxNode[] {
  const name = fieldOf(node, 'name');
  return name ? [name] : [];
}

function declaredBy(node: SyntaxNode | undefined): SyntaxNode[] {
  switch (node?.type) {
    case 'identifier':
      return node.field === 'parameters' || node.parent?.type === 'inferred_parameters' ? [node] : [];
    case 'variable_declarator':
    case 'formal_parameter':
    case 'catch_formal_parameter':
    case 'resource':
      return nameOf(node);
    case 'local_variable_declaration':
    case 'formal_parameters':
    case 'inferred_parameters':
    case 'spread_parameter':
    case 'resource_specification':
      return node.children.flatMap(declaredBy);
    case 'pattern':
      return bindingsIn(node);
    case 'switch_label':
      return [...node.children.flatMap(declaredBy), ...matchedWhen(true, partsOf(childOf(node, 'guard'))[0])];
    case 'if_statement': {
      const [yes, no] = [fieldOf(node, 'consequence'), fieldOf(node, 'alternative')];
      if (completes(yes) === completes(no)) return [];
      return matchedWhen(completes(yes), fieldOf(node, 'condition'));
    }
    case 'while_statement':
    case 'do_statement':
    case 'for_statement':
      return matchedWhen(false, fieldOf(node, 'condition'));
    default:
      return [];
  }
}

/** The variables of the patterns that have surely matched when a condition has this outcome. */
function matchedWhen(outcome: boolean, condition: SyntaxNode | undefined): SyntaxNode[] {
  const operator = fieldOf(condition, 'operator')?.type;
  switch (condition?.type) {
    case 'parenthesized_expression':
      return matchedWhen(outcome, partsOf(condition)[0]);
    case 'unary_expression':
      return operator === '!' ? matchedWhen(!outcome, fieldOf(condition, 'operand')) : [];
    case 'binary_expression':
      return operator === (outcome ? '&&' : '||')
        ? partsOf(condition).flatMap((side) => matchedWhen(outcome, side))
        : [];
    case 'instanceof_expression':
      return outcome ? [...nameOf(condition), ...bindingsIn(fieldOf(condition, 'pattern'))] : [];
    default:
      return [];
  }
}

function bindingsIn(pattern: SyntaxNode | undefined): SyntaxNode[] {
  return (pattern ? descendantsOf(pattern) : []).filter(
    ({ type, parent }) =>
      type === 'identifier' && ['type_pattern', 'record_pattern_component'].includes(parent?.type ?? ''),
  );
}

const jumps = ['return', 'throw', 'break', 'continue', 'yield'].map((word) => `${word}_statement`);

/** Whether control may run off the end of a statement. An absent one completes. */
export function completes(statement: SyntaxNode | undefined): boolean {
  if (statement?.type === 'block') return completes(partsOf(statement).at(-1));
  if (statement?.type === 'if_statement')
    return completes(fieldOf(statement, 'consequence')) || completes(fieldOf(statement, 'alternative'));
  return !jumps.includes(statement?.type ?? '');
}
