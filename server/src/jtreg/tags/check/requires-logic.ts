import { changeTo } from '../../../core/edit';
import { comparisonOf, operandsOf, partsOf, type Expression, type Literal } from '../../requires/expression';
import { assumptions, type Requirement } from '../../requires/requirement';
import { canHold } from '../../requires/solver';
import { fix } from '../edits';
import { report } from '../rules';
import type { Findings } from './findings';

/** Past this many parts, the search for dead branches would be felt while typing. Real tests have under 100. */
const maxParts = 400;

/** Finds conditions that are well formed and cannot do what they are meant to. */
export function* checkLogic(requirement: Requirement): Findings {
  const { conditions, properties } = requirement;
  const parts = conditions.flatMap((condition) => partsOf(condition));
  if (parts.length > maxParts) return;
  const misnamed = [...checkArchitecture(requirement, parts)];
  if (misnamed.length > 0) return yield* misnamed;
  if (!canHold(conditions, properties)) {
    const at = conditions.findIndex((_, index) => !canHold(conditions.slice(0, index + 1), properties));
    const culprit = conditions[at];
    if (!culprit) return;
    const cause = canHold([culprit], properties)
      ? 'This cannot hold together with the @requires above'
      : 'This can never hold';
    yield report(
      'jtreg/never-holds',
      culprit.span,
      `${cause}, so jtreg leaves the test out everywhere, without a word.`,
    );
    return;
  }
  for (const part of parts) {
    if (part.kind !== 'binary' || part.operator !== '|') continue;
    for (const branch of [part.left, part.right]) {
      if (branch.kind === 'binary' && branch.operator === '&' && !canHold([branch], properties))
        yield report(
          'jtreg/never-holds',
          branch.span,
          'This branch can never hold, so it lets the test run nowhere.',
        );
    }
  }
  for (const condition of conditions.flatMap((each) => operandsOf(each, '&'))) {
    const branches = operandsOf(condition, '|');
    const exclusions = branches.every((branch) => comparisonOf(branch)?.operator === '!=');
    if (
      branches.length < 2 ||
      !exclusions ||
      canHold([{ kind: 'not', operand: condition, span: condition.span }], properties)
    )
      continue;
    const bars = requirement.clauses
      .flatMap(({ tokens }) => tokens)
      .filter(
        ({ text, span }) =>
          text === '|' && condition.span.start < span.start && span.end < condition.span.end,
      );
    yield report(
      'jtreg/always-holds',
      condition.span,
      'One of these always holds, so they exclude nothing. Join them with &.',
      [fix('Join with &', ...bars.map(({ span }) => ({ span, text: '&' })))],
    );
  }
}

/** x64 is `x86_64` on macOS alone, and there it is not `amd64`. */
function* checkArchitecture({ conditions, properties }: Requirement, parts: readonly Expression[]): Findings {
  const literals = parts.flatMap((part) => {
    const comparison = comparisonOf(part);
    return comparison?.property.name === 'os.arch' && /^[=!]=$/.test(comparison.operator) ? comparison : [];
  });
  const named = (value: string): typeof literals =>
    literals.filter(({ literal }) => literal.value.toLowerCase() === value);
  const runsOn = (tested: readonly Expression[], family: string, arch: string): boolean =>
    canHold([...tested, ...assumptions({ 'os.family': family, 'os.arch': arch })], properties);
  const mistakes = [
    { written: 'x86_64', meant: 'amd64', families: ['linux', 'windows'], systems: 'Linux and Windows call' },
    { written: 'amd64', meant: 'x86_64', families: ['mac'], systems: 'macOS calls' },
  ];
  for (const { written, meant, families, systems } of mistakes) {
    const [first] = named(written);
    if (!first || named(meant).length > 0) continue;
    // Many tests mean only Linux and Windows by amd64, so it is wrong only where macOS is asked for.
    if (written === 'amd64' && families.every((family) => !parts.some((part) => asksFor(part, family))))
      continue;
    const mended = conditions.map((each) =>
      replaced(
        each,
        named(written).map(({ literal }) => literal),
        meant,
      ),
    );
    if (families.every((family) => runsOn(conditions, family, meant) === runsOn(mended, family, meant)))
      continue;
    const outcome = first.operator === '==' ? 'never holds' : 'excludes nothing';
    const message = `${systems} this processor ${meant}, so this comparison ${outcome} there. os.simpleArch is "x64" on every system.`;
    const { property, literal } = first;
    yield report(
      first.operator === '==' ? 'jtreg/never-holds' : 'jtreg/unknown-value',
      literal.span,
      message,
      [
        fix(
          'Use os.simpleArch',
          { span: property.span, text: 'os.simpleArch' },
          { span: literal.span, text: '"x64"' },
        ),
        ...changeTo(literal.span, `"${meant}"`),
      ],
    );
  }
}

function asksFor(expression: Expression, family: string): boolean {
  const comparison = comparisonOf(expression);
  return comparison?.operator === '==' && comparison.literal.value.toLowerCase() === family;
}

function replaced(expression: Expression, literals: readonly Literal[], value: string): Expression {
  const within = (part: Expression): Expression => replaced(part, literals, value);
  if (expression.kind === 'not') return { ...expression, operand: within(expression.operand) };
  if (expression.kind === 'binary')
    return { ...expression, left: within(expression.left), right: within(expression.right) };
  return expression.kind === 'literal' && literals.includes(expression)
    ? { ...expression, value }
    : expression;
}
