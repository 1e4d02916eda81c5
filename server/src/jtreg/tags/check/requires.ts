import { changeTo } from '../../../core/edit';
import type { Finding } from '../../../core/finding';
import { parentOf } from '../../../core/paths';
import { nearest } from '../../../core/suggest';
import {
  comparisonOf,
  partsOf,
  type Comparison,
  type Expression,
  type Name,
} from '../../requires/expression';
import { synonyms } from '../../requires/machines';
import type { Properties } from '../../requires/properties';
import type { Clause, Requirement } from '../../requires/requirement';
import { isNumber } from '../../requires/solver';
import { jdkProperties } from '../../requires/table';
import { folderProperties } from '../../suite/properties/folder';
import { flagsOf } from '../../vmflags/declarations';
import { fix, insertion } from '../edits';
import { report } from '../rules';
import type { Subject } from '../subject';
import { listed, misspelt, type Findings } from './findings';
import { checkLogic } from './requires-logic';

export function* checkRequires(subject: Subject): Findings {
  if (!isSound(subject)) yield* findingsOf(subject);
}

/** Solving is slow, and the same conditions come again with each keystroke, and in the tests around this one. */
function isSound(subject: Subject): boolean {
  const { checkout, document, description } = subject;
  const conditions = description
    .named('requires')
    .map(({ words }) => words.map(({ text }) => text).join(' '));
  if (conditions.length === 0) return true;
  const folder = parentOf(document.path);
  return checkout.files.memory.recall(isSound, [folder, ...conditions].join('\n'), () => {
    // So that a change to the suite's properties forgets the answer.
    folderProperties(checkout, folder);
    return findingsOf(subject).length === 0;
  });
}

/** Each stage speaks only if those before it found nothing, so that one mistake is one finding. */
function findingsOf(subject: Subject): Finding[] {
  const { requirement } = subject;
  const stages = [
    () => requirement.clauses.flatMap((clause) => [...checkSyntax(requirement, clause)]),
    () => requirement.conditions.flatMap((condition) => [...checkType(requirement, condition, 'boolean')]),
    () => requirement.conditions.flatMap((condition) => [...checkValues(subject, condition)]),
    () => [...checkLogic(requirement)],
  ];
  for (const stage of stages) {
    const findings = stage();
    if (findings.length > 0) return findings;
  }
  return [];
}

function* checkSyntax({ properties }: Requirement, { parse }: Clause): Findings {
  if ('fault' in parse) {
    const { span, problem, repair } = parse.fault;
    const advice = repair ? ` Write ${repair}.` : '';
    const fixes = repair === '' ? [fix('Remove it', { span, text: '' })] : changeTo(span, repair);
    yield report('jtreg/requires-syntax', span, `${problem}, so jtreg rejects this test.${advice}`, fixes);
    return;
  }
  const parts = partsOf(parse.expression);
  for (const part of parts) {
    if (part.kind !== 'name' || properties.isValid(part.name)) continue;
    const isValue = parts.some(
      (each) => each.kind === 'binary' && /=$/.test(each.operator) && each.right === part,
    );
    const meant =
      isValue && !part.name.includes('.') ? `"${part.name}"` : nearest(part.name, properties.names);
    const problem = `${part.name} is no property of this suite, so jtreg rejects this test.`;
    const advice = 'A suite declares its own in requires.properties, in TEST.ROOT.';
    yield misspelt(
      'jtreg/unknown-property',
      part.span,
      problem,
      jdkProperties.has(part.name) ? undefined : meant,
      advice,
    );
  }
}

type Wanted = 'boolean' | 'number' | 'any';

function* checkType(requirement: Requirement, expression: Expression, wanted: Wanted): Findings {
  const mismatch = (what: string): Finding => {
    const need = wanted === 'boolean' ? 'true or false' : 'a number';
    return report(
      'jtreg/requires-type',
      expression.span,
      `This is ${what} where ${need} must stand, so jtreg rejects this test.`,
    );
  };
  if (expression.kind === 'literal') {
    const { value } = expression;
    if (
      wanted === 'number' ? !isNumber(value) : wanted === 'boolean' && value !== 'true' && value !== 'false'
    )
      yield mismatch(`the text '${value}'`);
  } else if (expression.kind === 'name') {
    const { type } = requirement.properties.infoOf(expression.name);
    if (wanted === 'any') return;
    if (type !== wanted && type !== 'unknown') yield mismatch(type === 'text' ? 'text' : `a ${type}`);
    else if (isUnguardedOption(requirement, expression)) yield unguardedOption(expression, wanted);
  } else if (expression.kind === 'not') {
    if (wanted === 'number') yield mismatch('a condition');
    yield* checkType(requirement, expression.operand, 'boolean');
  } else {
    const { operator, left, right } = expression;
    const isSum = '+-*/%'.includes(operator);
    if (wanted === (isSum ? 'boolean' : 'number')) yield mismatch(isSum ? 'a number' : 'a condition');
    const operands = '&|'.includes(operator) ? 'boolean' : /^[=!~]=$/.test(operator) ? 'any' : 'number';
    yield* checkType(requirement, left, operands);
    yield* checkType(requirement, right, operands);
    if (operator === '~=' && right.kind === 'literal' && isBrokenPattern(right.value))
      yield report(
        'jtreg/requires-type',
        right.span,
        'This is no regular expression, so jtreg fails on this test.',
      );
  }
}

/** Only what Java and JavaScript both refuse: their patterns differ in flags, quoting and possessive repeats. */
function isBrokenPattern(pattern: string): boolean {
  if (/\(\?|\\Q|[*+?}]\+|\[[^\]]*\[|\[\^?\]/.test(pattern)) return false;
  try {
    new RegExp(pattern);
    return false;
  } catch {
    return true;
  }
}

/** `vm.opt.X` is `null` in a run that does not set it. Another mention of it may be a guard. */
function isUnguardedOption({ conditions }: Requirement, { name }: Name): boolean {
  if (!name.startsWith('vm.opt.') || name.startsWith('vm.opt.final.')) return false;
  const parts = conditions.flatMap((condition) => partsOf(condition));
  return !parts.some(
    (part) =>
      /^[=!~]=$/.test(comparisonOf(part)?.operator ?? '') && comparisonOf(part)?.property.name === name,
  );
}

function unguardedOption({ name, span }: Name, wanted: Wanted): Finding {
  const problem = `${name} is null in a run that does not set the flag, and jtreg then rejects this test.`;
  if (wanted === 'number')
    return report('jtreg/requires-type', span, `${problem} Start with ${name} == null |.`);
  return report('jtreg/requires-type', span, `${problem} Compare it with true.`, [
    fix('Compare with true', insertion(span.start, '('), insertion(span.end, ' == true)')),
  ]);
}

function* checkValues({ checkout, requirement: { properties } }: Subject, condition: Expression): Findings {
  for (const part of partsOf(condition)) {
    const comparison = comparisonOf(part);
    if (comparison && /^[=!]=$/.test(comparison.operator)) yield* checkValue(properties, comparison);
    if (part.kind !== 'name' || !properties.isNeverSet(part.name)) continue;
    const isFinal = part.name.startsWith('vm.opt.final.');
    const flag = isFinal ? undefined : nearest(properties.flagOf(part.name) ?? '', flagsOf(checkout).keys());
    const cause = isFinal ? "The suite's requires.extraPropDefns do not set" : 'HotSpot has no flag for';
    yield misspelt(
      'jtreg/unset-property',
      part.span,
      `${cause} ${part.name}, so it is null in every run.`,
      flag && `vm.opt.${flag}`,
    );
  }
}

function* checkValue(properties: Properties, { property, operator, literal }: Comparison): Findings {
  const [{ name }, { value }] = [property, literal];
  const outcome = operator === '==' ? 'never holds' : 'excludes nothing';
  const problem = `${name} is never "${value}", so this comparison ${outcome}.`;
  const family = name === 'os.name' && /^(?:(windows)|mac|macos|macosx)$/i.exec(value);
  if (family) {
    const meant = family[1] ? '"windows"' : '"mac"';
    yield report('jtreg/unknown-value', literal.span, `${problem} Compare os.family with ${meant}.`, [
      fix('Use os.family', { span: property.span, text: 'os.family' }, { span: literal.span, text: meant }),
    ]);
  }
  if (!properties.isForeign(name, value)) return;
  const values = properties.infoOf(name).values ?? [];
  const wanted = value.toLowerCase();
  const alike = [
    wanted.replace(/^(?:-|use)|gc$/g, ''),
    `x${wanted}`,
    ...(synonyms.find((row) => row.includes(wanted)) ?? []),
  ];
  const meant = values.find((each) => alike.includes(each.toLowerCase())) ?? nearest(value, values);
  yield misspelt(
    'jtreg/unknown-value',
    literal.span,
    problem,
    meant && `"${meant}"`,
    `Its usual values are ${listed(values.slice(0, 6))}.`,
  );
}
