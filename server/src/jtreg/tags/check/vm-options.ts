import { nearest } from '../../../core/suggest';
import type { Word } from '../../../core/word';
import { launchOf, optionOf, runsClass } from '../../finder/actions';
import type { JvmLine } from '../../vmflags/jvm-line';
import { launcherOptions, optionIn, spellingOf } from '../../vmflags/options';
import { insertion, removeWord } from '../edits';
import type { Subject } from '../subject';
import { misspelt, type Findings } from './findings';
import { checkFlags } from './flags';

/** Checks the VM options of each action. */
export function* checkVmOptions(subject: Subject): Findings {
  const told = new Set<string>();
  for (const action of subject.actions) {
    // A test of a wrong option expects the JVM to refuse it.
    if (!runsClass(action) || optionOf(action, 'fail')) continue;
    const { vmOptions } = launchOf(action);
    for (const word of vmOptions) yield* checkSpelling(word);
    const line: JvmLine = {
      options: vmOptions,
      getsOptionsOfRun: true,
      insertBefore: (word, option) => insertion(word.span.start, `${option} `),
      removals: (word) => [removeWord(subject.document, action.tag, word)],
    };
    yield* checkFlags(line, new Map([[subject, told]]));
  }
}

/** The table is not all of the launcher, so only a near miss counts. */
function* checkSpelling({ text, span }: Word): Findings {
  if (!text.startsWith('-') || optionIn(launcherOptions, text)) return;
  const [name = ''] = text.split(/[:=]/, 1);
  const names = [...launcherOptions.keys()].map((option) => spellingOf(option).replace(/[:=].*/, ''));
  const flag = /^-{1,2}xx:?(?=[+-]?\w)/i.exec(text)?.[0];
  const near =
    name.length > 4
      ? nearest(
          name,
          names.filter((each) => each.length > 4 && Math.abs(each.length - name.length) < 2),
        )
      : undefined;
  const sized = /^-xm[xsn](?=\d)|^-xss(?=\d)/i.exec(text)?.[0];
  let meant = near && near + text.slice(name.length);
  if (flag) meant = `-XX:${text.slice(flag.length)}`;
  if (sized) meant = `-X${text.slice(2, 4).toLowerCase()}${text.slice(4)}`;
  if (meant)
    yield misspelt(
      'jtreg/unknown-vm-option',
      span,
      `java has no option ${name}, so the JVM does not start.`,
      meant,
    );
}
