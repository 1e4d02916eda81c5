import os from 'node:os';
import type { Checkout } from '../../checkout/checkout';
import { detach } from '../../core/decode';
import type { Tag } from '../../jtreg/finder/description';
import type { JtregTest } from '../../jtreg/finder/tests';
import { ignoreReasonOf, isManual } from '../../jtreg/finder/traits';
import type { Expression } from '../../jtreg/requires/expression';
import { assumptions, Requirement } from '../../jtreg/requires/requirement';
import { canHold } from '../../jtreg/requires/solver';
import { appliesOn } from '../../jtreg/suite/problem-lists/platforms';
import { problemsOf } from '../../jtreg/suite/problem-lists/problem-list';
import type { Filters } from '../run-plan';

/** What is sure to be true of the JDK under test. macOS runs those of two processors, and Windows those of WSL. */
const thisMachine: Readonly<Record<string, string>> =
  {
    linux: {
      'os.family': 'linux',
      ...(os.arch() === 'arm64' && { 'os.arch': 'aarch64' }),
      ...(os.arch() === 'x64' && { 'os.arch': 'amd64' }),
    },
    darwin: { 'os.family': 'mac' },
  }[process.platform as string] ?? {};

export function filtersOf(checkout: Checkout, test: JtregTest): Filters | undefined {
  const { description, folder, name } = test;
  const requires = suspectsOf(checkout, test).map(({ words }) =>
    detach(words.map(({ text }) => text).join(' ')),
  );
  const declared = description?.wordsOf('modules').map(({ text }) => text) ?? [];
  const entries = declared.length > 0 ? declared : (folder.values.get('modules')?.match(/\S+/g) ?? []);
  const modules = [...new Set(entries.map((entry) => detach(entry.replace(/\/.*/, ''))))].filter(
    (module) => module !== 'java.base',
  );
  const problems = (problemsOf(checkout, folder.root).get(name) ?? [])
    .filter(({ platforms }) => platforms.length === 0 || appliesOn(platforms))
    .map(({ list, line, bugs, platforms, remark }) => ({
      list: checkout.relative(list),
      text: `Problem-listed in ${checkout.relative(list)}:${line + 1}: ${bugs.join()} ${platforms.join()} ${remark}`.trim(),
    }));
  const ignored = ignoreReasonOf(test);
  const manual = isManual(test) ? 'It is a manual test, and make runs only automatic ones.' : undefined;
  const mark = ignored === undefined ? manual : detach(`It is marked @ignore ${ignored}`.trim());
  const present = Object.entries({ requires, modules, problems, mark }).filter(([, value]) => value?.length);
  return present.length > 0 ? Object.fromEntries(present) : undefined;
}

/** jtreg does not say which `@requires` failed. The system settles many: one that it rules out, or all but those that it meets. */
function suspectsOf(checkout: Checkout, { description, folder }: JtregTest): readonly Tag[] {
  const tags = description?.named('requires') ?? [];
  if (!description || tags.length < 2) return tags;
  const { clauses, properties } = new Requirement(checkout, folder, description);
  const isPossible = (expression: Expression): boolean =>
    canHold([expression, ...assumptions(thisMachine)], properties);
  const doubtful: Tag[] = [];
  for (const { tag, tokens, parse } of clauses) {
    const condition =
      'expression' in parse && tokens.some(({ text }) => text.startsWith('os.'))
        ? parse.expression
        : undefined;
    if (condition && !isPossible(condition)) return [tag];
    if (!condition || isPossible({ kind: 'not', operand: condition, span: tag.span })) doubtful.push(tag);
  }
  return doubtful.length > 0 ? doubtful : tags;
}
