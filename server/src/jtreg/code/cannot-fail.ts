// Code in which a failure is noticed, and then lost.
import { lineEndOf } from '../../core/lines';
import { touches } from '../../core/span';
import { isOwnCode } from '../../java/model/calls';
import { headerOf } from '../../java/syntax/header';
import { Lexer } from '../../java/syntax/lexer';
import {
  ancestorOf,
  childOf,
  descendantsOf,
  fieldOf,
  partsOf,
  type SyntaxNode,
} from '../../java/syntax/member-tree';
import { indentAt, methodOutlineOf } from '../../java/syntax/outline';
import type { Findings } from '../tags/check/findings';
import { fix, insertion } from '../tags/edits';
import { onlyPrints } from './conditions';
import { report } from './rules';
import type { TestCode } from './test-code';

export function* checkFailures(code: TestCode): Findings {
  if (code.runs.length === 0) return;
  yield* checkUnthrown(code);
  yield* checkSwallowed(code);
  yield* checkOnlyPrinted(code);
}

/** Tests fail with these. Any other exception may be made just to try its constructor. */
const failureType =
  /^(?:java\.lang\.)?(?:Exception|Error|RuntimeException|AssertionError|IllegalStateException|\w*Fail\w*|TestBug)$/;

/** Words with which a message tells of a failure, where a test that throws on purpose would not. */
const failureWords =
  /fail|wrong|expect|should|must|\bnot?\b|n't|incorrect|invalid|mismatch|differ|missing|\bbad\b|!=/i;

function* checkUnthrown(code: TestCode): Findings {
  const { text } = code.document;
  const made = /new [\w.]*(?:Exception|Error|Failure)\s*\(/y;
  const startsStatement = (offset: number): boolean =>
    /(?:[;{})]|\belse|[\w'"]:|\/\/.*\n|\*\/)\s*$/.test(text.slice(Math.max(0, offset - 200), offset));
  for (const { node } of code.sitesAt(
    [...code.offsetsOf(/new (?<!throw new )[\w.]*(?:Exception|Error|Failure)/g, made)].filter(
      (at) => text[at - 2] !== 'w' && startsStatement(at),
    ),
    'object_creation_expression',
  )) {
    const statement = node.parent;
    if (
      statement?.type !== 'expression_statement' ||
      statement.parent?.type === 'switch_rule' ||
      childOf(node, 'class_body')
    )
      continue;
    const holder = statement.parent?.type === 'block' ? statement.parent.parent : statement.parent;
    const isBranch = ['if_statement', 'catch_clause', 'switch_block_statement_group'].includes(
      holder?.type ?? '',
    );
    const previous = partsOf(statement.parent)[partsOf(statement.parent).indexOf(statement) - 1];
    // Several in a row try the constructors of a class.
    const isAfterAttempt =
      holder?.type === 'try_statement' &&
      previous !== undefined &&
      !code.textOf(previous).startsWith(`new ${code.textOf(fieldOf(node, 'type'))}`);
    const args = fieldOf(node, 'arguments');
    const isOfFailure = failureType.test(code.textOf(fieldOf(node, 'type')));
    const isMeantToFail = isBranch
      ? isOfFailure || partsOf(args).length > 0
      : (isOfFailure || isAfterAttempt) && failureWords.test(code.textOf(args));
    if (!isMeantToFail) continue;
    const message =
      'This exception is made and never thrown, so the test goes on and can pass. Put throw before it.';
    yield report('jtreg/unthrown-exception', { start: node.start, end: args?.start ?? node.end }, message, [
      fix('Throw it', insertion(node.start, 'throw ')),
    ]);
  }
}

/** A catch of a failure's class that is empty, or that starts to print. */
const broadCatch =
  /\bcatch(?=\s*\((?:final )?(?:[\w. ]+\|\s*)*(?:java\.lang\.)?(?:Exception|Throwable|Error|RuntimeException|AssertionError)\b[^)]*\)\s*\{(?:\s|\/\/.*|\/\*[^*]*\*\/)*(?:\}|\w+\.printStackTrace|(?:System\.)?(?:out|err)\.)(?![^{}]*\bthrow\b))/y;

const assertion = /^(?:assert[A-Z]\w*|fail)$/;

const mayFail = /\bthrow new |\bassert[A-Z]|\bfail\(/g;

/** This finds the `try` of a catch by its indentation. Where the layout is unusual, it gives the start of the text. */
function startOfTry(text: string, offset: number): number {
  const lineStart = text.lastIndexOf('\n', offset) + 1;
  const indent = /^ *(?=\}? ?catch\b)/.exec(text.slice(lineStart, offset + 'catch '.length))?.[0];
  return indent === undefined ? 0 : Math.max(0, text.lastIndexOf(`\n${indent}try`, offset));
}

function* checkSwallowed(code: TestCode): Findings {
  const { text } = code.document;
  const broad = [...code.offsetsOf(/\bcatch/g, broadCatch)];
  const checks = broad.length > 0 ? [...code.offsetsOf(mayFail)] : [];
  // Most of these catches follow a block with no check in it, and that is told without a parser.
  const followsCheck = (offset: number): boolean => {
    const last = checks.findLast((each) => each < offset);
    return last !== undefined && last >= startOfTry(text, offset);
  };
  for (const { node: clause } of code.sitesAt(broad.filter(followsCheck), 'catch_clause')) {
    const attempt = clause.parent;
    const body = fieldOf(attempt, 'body');
    const handler = partsOf(fieldOf(clause, 'body'));
    if (
      !attempt ||
      !body ||
      (childOf(attempt, 'finally_clause') &&
        /\bthrow\b|\bfail|\bexit\b/.test(code.textOf(childOf(attempt, 'finally_clause'))))
    )
      continue;
    const inside = descendantsOf(body, isOwnCode);
    if (!handler.every((each) => onlyPrints(code, each)) || inside.some((each) => recordsOutcome(code, each)))
      continue;

    const catches = (each: SyntaxNode, thrown: string): boolean =>
      partsOf(childOf(childOf(each, 'catch_formal_parameter'), 'catch_type')).some((type) =>
        isCaughtBy(thrown, code.textOf(type)),
      );
    const lost = inside.find((each) => {
      const thrown =
        ancestorOf(each, 'try_statement', 'try_with_resources_statement') === attempt
          ? failureOf(code, each, body)
          : undefined;
      return (
        thrown !== undefined &&
        attempt.children.find((other) => other.type === 'catch_clause' && catches(other, thrown)) === clause
      );
    });
    if (!lost) continue;
    const name = code.textOf(fieldOf(childOf(clause, 'catch_formal_parameter'), 'name'));
    const line = code.document.lines.positionAt(lost.start).line + 1;
    const message = `This catches the test's own failure of line ${line} and ${handler.length > 0 ? 'only prints it' : 'drops it'}, so that check cannot fail the test. Throw it on, or catch less.`;
    const last = handler.at(-1);
    const rethrow =
      last && failureWords.test(code.textOf(lost))
        ? [
            fix(
              'Throw it on',
              insertion(last.end, `${separatorAt(code, last)}throw new RuntimeException(${name});`),
            ),
          ]
        : [];
    yield report(
      'jtreg/swallowed-failure',
      { start: clause.start, end: fieldOf(clause, 'body')?.start ?? clause.end },
      message,
      rethrow,
    );
  }
}

function separatorAt({ document: { text } }: TestCode, statement: SyntaxNode): string {
  const indent = indentAt(text, statement.start);
  return indent === undefined ? ' ' : lineEndOf(text) + indent;
}

/** With one of these, the code after the `try` may still tell whether it ran to its end. */
function recordsOutcome(code: TestCode, node: SyntaxNode): boolean {
  if (['return_statement', 'break_statement', 'continue_statement'].includes(node.type)) return true;
  if (node.type === 'assignment_expression')
    return (
      /^(?:true|false)$|fail|pass|success/i.test(code.textOf(fieldOf(node, 'right'))) ||
      /fail|pass|success|result|status|exit/i.test(code.textOf(fieldOf(node, 'left')))
    );
  return (
    (node.type === 'update_expression' && node.parent?.type === 'expression_statement') ||
    /^(?:exit|countDown|complete)$/.test(code.calleeOf(node))
  );
}

/** Gives the class with which a node fails the test, if it does. */
function failureOf(code: TestCode, node: SyntaxNode, body: SyntaxNode): string | undefined {
  if (assertion.test(code.calleeOf(node))) {
    const imports = headerOf(code.document)
      .imports.map(({ name }) => name)
      .join(' ');
    const isOwn = new RegExp(`void ${code.calleeOf(node)}\\(`).test(code.document.text);
    const [ofLibrary, ofFramework] = [
      /\bjdk\.test\.lib\.Asserts\b/,
      /\borg\.(?:junit|testng)\b\S*Assert/,
    ].map((each) => each.test(imports));
    return isOwn || ofLibrary === ofFramework ? undefined : ofLibrary ? 'RuntimeException' : 'AssertionError';
  }
  const made = node.type === 'throw_statement' ? childOf(node, 'object_creation_expression') : undefined;
  const type = code.textOf(fieldOf(made, 'type')).replace('java.lang.', '');
  const isCheck =
    (ancestorOf(node, 'if_statement')?.start ?? 0) > body.start || partsOf(body).indexOf(node) > 0;
  return made &&
    isCheck &&
    failureType.test(type) &&
    failureWords.test(code.textOf(fieldOf(made, 'arguments')))
    ? type
    : undefined;
}

const superclasses = new Map([
  ['IllegalStateException', 'RuntimeException'],
  ['RuntimeException', 'Exception'],
  ['AssertionError', 'Error'],
]);

function isCaughtBy(thrown: string, written: string): boolean {
  const caught = written.replace('java.lang.', '');
  const superclass = superclasses.get(thrown);
  return (
    caught === 'Throwable' ||
    caught === thrown ||
    (superclass !== undefined && isCaughtBy(superclass, caught))
  );
}

const printsFailure =
  /\bprint(?:ln|f)?\(\s*"[^"\n]{0,30}(?:\b(?:[Tt]est|TEST)\b[^"\n]{0,30}\b(?:[Ff]ailed|FAILED)|(?<=")\W*(?:FAIL(?:ED)?|Failed(?=\W*")))\b/y;

/** Most such messages are followed by a `throw`, and that is told without a parser. */
function throwsIn(rest: string): boolean {
  if (!rest.includes('throw ')) return false;
  const lexer = new Lexer(rest);
  while (!lexer.atEnd() && !lexer.is('throw')) lexer.next();
  return !lexer.atEnd();
}

/** In a catch of `main` that only prints, the failure is the last that anybody hears of. */
function* checkOnlyPrinted(code: TestCode): Findings {
  if (!code.runs.some(({ type }) => type === 'main' || type === 'driver') || !code.has(/[Ff]ailed|FAIL/g))
    return;
  const main = methodOutlineOf(code.document)
    ?.types.flatMap(({ members }) => members)
    .filter(({ name }) => name === 'main');
  const starts = [...code.offsetsOf(/\bprint(?:ln|f)?\(/g, printsFailure)].filter((at) =>
    main?.some((each) => touches(each, at) && !throwsIn(code.textOf({ start: at, end: each.end }))),
  );
  for (const { node: statement } of code.sitesAt(starts, 'expression_statement')) {
    const block = statement.parent;
    const method = ancestorOf(statement, 'method_declaration', 'lambda_expression');
    const branch = block?.parent;
    if (
      !method ||
      !branch ||
      !['catch_clause', 'if_statement'].includes(branch.type) ||
      code.textOf(fieldOf(method, 'name')) !== 'main'
    )
      continue;
    if (
      !partsOf(block).every((each) => onlyPrints(code, each)) ||
      /\bexpected|\bnot\b/i.test(code.textOf(statement))
    )
      continue;
    const mayFailLater = descendantsOf(method).some(
      (each) =>
        each.start > statement.start &&
        (each.type === 'throw_statement' || /^(?:assert|fail|exit|check)/i.test(code.calleeOf(each))),
    );
    const isHandled =
      branch.type === 'catch_clause' &&
      descendantsOf(branch.parent ?? branch).some(
        (each) => each.type !== 'update_expression' && recordsOutcome(code, each),
      );
    if (mayFailLater || isHandled || ancestorOf(method, 'class_declaration')?.parent?.type !== 'program')
      continue;
    const message =
      'This says that the test failed, and main then ends normally, so jtreg reports a pass. Throw an exception.';
    yield report('jtreg/failure-only-printed', statement, message);
  }
}
