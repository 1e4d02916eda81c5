// Where in the code a breakpoint on a line belongs. Classes load one by one, so only the source can tell
// that a line without code in one class does not belong to another that is still to come.
import type { Node } from 'web-tree-sitter';
import { loadJavaParser, withSyntaxTree } from '../../java/syntax/parser';
import type { Location } from '../jdwp/values';
import type { Type } from '../model/type';

export interface Placement {
  /** The line itself, and then the later lines of its method, to which the breakpoint may slide. */
  readonly lines: readonly number[];
  /** javac copies a finally block for each way out of its try. Elsewhere a line's later code is no new visit. */
  readonly everyCopy: boolean;
  /** How many `$` the binary name of the method's class has. The breakpoint slides in no other class. */
  readonly depth: number;
  /** These are the parameters of the lambdas and methods that start on the line. */
  readonly innerNames: readonly string[];
}

const bodies = [
  'method_declaration',
  'constructor_declaration',
  'compact_constructor_declaration',
  'static_initializer',
  'lambda_expression',
  'field_declaration',
];

/** Lines count from 1. */
export async function placementsOf(source: string, lines: readonly number[]): Promise<Placement[]> {
  await loadJavaParser();
  // javac ends a line at a lone carriage return too, and tree-sitter does not.
  return withSyntaxTree(source.replace(/\r(?!\n)/g, '\n'), (root) =>
    lines.map((line) => placementOf(root, line)),
  );
}

function placementOf(root: Node, line: number): Placement {
  const row = line - 1;
  let body: Node | undefined;
  let everyCopy = false;
  for (let node: Node | undefined = root; node;) {
    if (bodies.includes(node.type) || (node.type === 'block' && node.parent?.type === 'class_body'))
      body = node;
    everyCopy ||= node.type === 'finally_clause';
    const child: Node | undefined = node.namedChildren.findLast(
      ({ startPosition, endPosition }) => startPosition.row <= row && row <= endPosition.row,
    );
    // The line that opens a lambda or an anonymous class is part of the statement around it.
    const opensNested: boolean | undefined =
      body && child?.startPosition.row === row && /^(lambda_expression|class_body)$/.test(child.type);
    if (child?.type === 'class_body' && !opensNested) body = undefined;
    node = opensNested ? undefined : child;
  }
  if (!body) return { lines: [line], everyCopy, depth: 0, innerNames: [] };

  const nested = body
    .descendantsOfType(['class_body', 'lambda_expression'])
    .filter((node) => !node.equals(body));
  const isOwn = (at: number): boolean =>
    !nested.some(({ startPosition, endPosition }) => startPosition.row < at && at <= endPosition.row);
  const later = Array.from({ length: body.endPosition.row - row }, (_, offset) => row + 1 + offset);
  const lines = [line, ...later.filter(isOwn).map((at) => at + 1)];
  return { lines, everyCopy, depth: depthOf(body), innerNames: parametersOn(body, row) };
}

function parametersOn(body: Node, row: number): string[] {
  return body
    .descendantsOfType('identifier', { row, column: 0 }, { row: row + 1, column: 0 })
    .filter((name) => {
      const isOnly = name.parent?.type === 'lambda_expression' && name.nextSibling?.type === '->';
      return (
        isOnly ||
        name.parent?.type === 'inferred_parameters' ||
        (name.parent?.type === 'formal_parameter' && !name.parent.parent?.parent?.equals(body))
      );
    })
    .map(({ text }) => text);
}

function depthOf(body: Node): number {
  const names: string[] = [];
  for (let node = body.parent; node; node = node.parent) {
    if (/^(class|enum|interface|annotation_type)_body$/.test(node.type))
      names.push(node.parent?.childForFieldName('name')?.text ?? '');
    // The methods of a compact source file stand in a class that is not written.
    if (node.type === 'program' && node.namedChildren.some(({ type }) => type === 'method_declaration'))
      names.push('');
  }
  return dollarsIn(names.join('$'));
}

function dollarsIn(name: string): number {
  return name.split('$').length - 1;
}

/** Finds the first of the placement's lines that has code in this class, and that code. `names` are those of a condition. */
export async function locate(
  type: Type,
  placement: Placement,
  names: readonly string[],
): Promise<{ line: number; locations: Location[] } | undefined> {
  const isAnonymous = /\$\d+$/.test(type.name);
  // For a switch on an enum javac makes up a class, whose initializer has the line of the switch.
  if (isAnonymous && (await type.fields()).some(({ name }) => name.startsWith('$SwitchMap$')))
    return undefined;
  const methods = (await type.methods()).filter(
    (method) => !method.is('synthetic') || method.name.startsWith('lambda$'),
  );
  const tables = await Promise.all(
    methods.map(async (method) => {
      // An anonymous class's constructor begins on the line of its `new`, where the caller has stopped already.
      const entries = (await method.lines()).slice(isAnonymous && method.name === '<init>' ? 1 : 0);
      return { method, entries };
    }),
  );
  const withCode = new Set(tables.flatMap(({ entries }) => entries.map(({ line }) => line)));
  const candidates = placement.lines.slice(0, dollarsIn(type.name) === placement.depth ? undefined : 1);
  const line = candidates.find((candidate) => withCode.has(candidate));
  if (line === undefined) return undefined;
  const places = await Promise.all(
    tables.flatMap(({ method, entries }) =>
      entries
        .filter((entry) => entry.line === line)
        .map(async ({ index }) => ({
          method,
          index,
          locals: (await method.variablesAt(index))?.map(({ name }) => name),
        })),
    ),
  );
  // A condition belongs where its names are in scope, such as in the lambda or at the `i++` of its line.
  const fields = (await type.fields()).map(({ name }) => name.replace(/^val\$/, ''));
  const needed = names.filter(
    (name) =>
      places.some(({ locals }) => locals?.includes(name)) ||
      (placement.innerNames.includes(name) && !fields.includes(name)),
  );
  const fitting = places.filter(({ locals }) => !locals || needed.every((name) => locals.includes(name)));
  const isElsewhere = needed.some((name) => places.every(({ locals }) => !locals?.includes(name)));
  const locations = (fitting.length > 0 || isElsewhere ? fitting : places)
    .filter(({ method }, at, all) => placement.everyCopy || all[at - 1]?.method !== method)
    .map(({ method, index }) => method.locationAt(index));
  return locations.length > 0 ? { line, locations } : undefined;
}
