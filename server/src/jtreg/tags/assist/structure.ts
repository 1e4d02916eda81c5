import type { Context, Link, OutlineItem } from '../../../checkout/language';
import { bugAddress } from '../../../core/settings';
import type { Word } from '../../../core/word';
import { actionsOf, launchOf, runsClass, type Action } from '../../finder/actions';
import { descriptionsOf } from '../../finder/description';
import { testsOf } from '../../finder/tests';
import { summaryOf } from '../../finder/traits';
import { bugPattern } from '../check/tags';

export function outline({ checkout, document }: Context): OutlineItem[] {
  return testsOf(checkout, document).flatMap(({ id, description }) =>
    description
      ? {
          name: id === undefined ? '@test' : `@test #${id}`,
          detail: summaryOf({ description }),
          kind: 'test',
          span: description.comment.span,
          children: actionsOf(description).map(actionItem),
        }
      : [],
  );
}

function actionItem(action: Action): OutlineItem {
  const { tag, args } = action;
  const joined = (words: readonly Word[]): string => words.map(({ text }) => text).join(' ');
  const className = runsClass(action) ? launchOf(action).className : undefined;
  const command = [tag.head, ...tag.words.slice(0, tag.words.length - args.length)];
  return {
    name: joined(className ? [...command, className] : command),
    detail: joined(args.filter((word) => word !== className)) || undefined,
    kind: 'action',
    span: tag.span,
  };
}

/** The ids of `@bug`, and those that explain an `@ignore`. */
export function links({ document, settings }: Context): Link[] {
  return descriptionsOf(document)
    .flatMap((description) => [...description.wordsOf('bug'), ...description.wordsOf('ignore')])
    .filter(({ text }) => bugPattern.test(text))
    .map(({ text, span }) => ({ span, target: bugAddress(settings, text), tooltip: `Open bug ${text}` }));
}
