import path from 'node:path';
import type { Checkout } from '../../../checkout/checkout';
import type { JtregTest } from '../../../jtreg/finder/tests';
import { ignoreReasonOf, isManual } from '../../../jtreg/finder/traits';
import { appliesOn } from '../../../jtreg/suite/platforms';
import { problemsOf } from '../../../jtreg/suite/problem-list';
import { detach } from '../../../text/decode';
import type { Obstacles } from '../plan';

export function obstaclesOf(checkout: Checkout, test: JtregTest): Obstacles | undefined {
  const { description, folder, name } = test;
  const requires = description
    ?.named('requires')
    .map(({ words }) => detach(words.map(({ text }) => text).join(' ')));
  const declared = description?.wordsOf('modules').map(({ text }) => text) ?? [];
  const entries = declared.length > 0 ? declared : (folder.values.get('modules')?.match(/\S+/g) ?? []);
  const modules = [...new Set(entries.map((entry) => detach(entry.replace(/\/.*/, ''))))].filter(
    (module) => module !== 'java.base',
  );
  const problems = (problemsOf(checkout, folder.root).get(name) ?? [])
    .filter(({ platforms }) => platforms.length === 0 || appliesOn(platforms))
    .map(({ list, line, bugs, platforms, remark }) => ({
      list: path.basename(list),
      text: `Problem-listed in ${checkout.relative(list)}:${line + 1}: ${bugs.join()} ${platforms.join()} ${remark}`.trim(),
    }));
  const ignored = ignoreReasonOf(test);
  const manual = isManual(test) ? 'It is a manual test, and make runs only automatic ones.' : undefined;
  const mark = ignored === undefined ? manual : detach(`It is marked @ignore ${ignored}`.trim());
  const present = Object.entries({ requires, modules, problems, mark }).filter(([, value]) => value?.length);
  return present.length > 0 ? Object.fromEntries(present) : undefined;
}
