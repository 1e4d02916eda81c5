// What an action asks for, and the checkout's release no longer has.
import { featureReleaseOf } from '../../../checkout/release';
import { changeTo } from '../../../core/edit';
import { partOf } from '../../../core/word';
import { launchOf, optionOf, runsClass, type Action } from '../../finder/actions';
import { removeWord } from '../edits';
import { report } from '../rules';
import type { Subject } from '../subject';
import type { Findings } from './findings';

const withoutSecurityManager = 24;
const withoutApplets = 26;

export function* checkRelease(subject: Subject): Findings {
  const release = featureReleaseOf(subject.checkout);
  if (release === undefined) return;
  for (const action of subject.actions.filter((each) => !optionOf(each, 'fail'))) {
    if (action.type.text === 'compile') yield* checkPreviewRelease(action, release);
    if (release >= withoutApplets && action.type.text === 'applet')
      yield report(
        'jtreg/gone-from-release',
        action.type.span,
        `JDK ${withoutApplets} has no applets, so this test fails. Give it a main method.`,
      );
    if (release < withoutSecurityManager || !runsClass(action)) continue;
    const message = `JDK ${withoutSecurityManager} and later have no security manager, so the JVM does not start.`;
    const option = optionOf(action, 'policy') ?? optionOf(action, 'secure');
    const word = launchOf(action).vmOptions.find(({ text }) =>
      /^-Djava\.security\.manager(?:$|=(?!disallow$))/.test(text),
    );
    if (option) yield report('jtreg/gone-from-release', option.name.span, message);
    if (word)
      yield report('jtreg/gone-from-release', word.span, message, [
        removeWord(subject.document, action.tag, word),
      ]);
  }
}

function* checkPreviewRelease({ args }: Action, release: number): Findings {
  if (!args.some(({ text }) => text === '--enable-preview')) return;
  for (const [at, word] of args.entries()) {
    const [option] = /^(?:--?source|--release)(?:=|$)/.exec(word.text) ?? [];
    const value = option?.endsWith('=') ? partOf(word, option.length) : option && args[at + 1];
    if (!value || !/^\d+$/.test(value.text) || Number(value.text) === release) continue;
    const message = `javac has previews only for its own release, which is ${release}, so it rejects this action.`;
    yield report('jtreg/gone-from-release', value.span, message, changeTo(value.span, '${jdk.version}'));
  }
}
