import { detach } from '../core/decode';
import { isFramework } from '../jtreg/code/test-methods';
import { actionsOf } from '../jtreg/finder/actions';
import type { JtregTest } from '../jtreg/finder/tests';
import { ignoreReasonOf, isManual } from '../jtreg/finder/traits';

/** What the tree shows of a jtreg test without reading its file again. */
export interface ListedTest {
  /** What follows the `#`. */
  readonly id?: string;
  /** Of its `@test`, from 0. */
  readonly line: number;
  readonly manual?: true;
  /** The words after `@ignore`. */
  readonly ignored?: string;
  /** It runs JUnit or TestNG. */
  readonly hasMethods?: true;
}

export function listed(test: JtregTest): ListedTest {
  const { document, description, framework } = test;
  // Parsing the tags costs more than finding them, and few descriptions have any of these words.
  const comment =
    description && document.text.slice(description.comment.span.start, description.comment.span.end);
  const mentions = (words: RegExp): boolean => comment !== undefined && words.test(comment);
  const ignored = mentions(/[@\s]ignore/) ? ignoreReasonOf(test) : undefined;
  const runsFramework = (): boolean => actionsOf(description).some(({ type }) => isFramework(type.text));
  return {
    id: test.id && detach(test.id),
    line: document.lines.positionAt(test.anchor.start).line,
    manual: (mentions(/\/manual/) && isManual(test)) || undefined,
    ignored: ignored && detach(ignored),
    hasMethods: framework !== undefined || (mentions(/junit|testng/) && runsFramework()) || undefined,
  };
}
