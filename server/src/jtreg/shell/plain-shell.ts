// What a plain `sh`, with which jtreg runs a script, does not understand.
import path from 'node:path';
import type { Context } from '../../checkout/language';
import { changeTo } from '../../core/edit';
import type { Finding } from '../../core/finding';
import { span } from '../../core/span';
import { commandsOf, partsOf } from '../../shell/commands';
import { actionsOf } from '../finder/actions';
import type { JtregTest } from '../finder/tests';
import { Requirement } from '../requires/requirement';
import { report } from './rules';

export function checkPlainShell(
  { checkout, document }: Context,
  { description, folder }: JtregTest,
): Finding[] {
  const actions = actionsOf(description);
  const runsItself =
    actions.length === 0 ||
    actions.some(({ type, args }) => type.text === 'shell' && args[0]?.text === path.basename(document.path));
  // On macOS and under Cygwin, sh is bash.
  if (
    !runsItself ||
    (description && !new Requirement(checkout, folder, description).allows({ 'os.family': 'linux' }))
  )
    return [];
  const { text } = document;
  const hasCodeWithReturn = /^[ \t]*[^#\s].*\r\n/m.test(text);
  if (hasCodeWithReturn) {
    const message = 'This script has CRLF line ends, which sh cannot read. Save it with LF.';
    const lineEnds = Array.from(text.matchAll(/\r\n/g), ({ index }) => ({
      span: span(index, index + 2),
      text: '\n',
    }));
    return [
      report('shell/crlf', document.lines.spanOf(0), message, [
        { title: 'Change the line ends to LF', edits: lineEnds },
      ]),
    ];
  }
  if (/\bexec\b.*\bbash\b/.test(text)) return [];
  return commandsOf(document).flatMap((command) => {
    const [name, ...args] = partsOf(command).call;
    const operators = name?.raw === '[' || name?.raw === 'test' ? args.filter(({ raw }) => raw === '==') : [];
    const message = 'A plain sh has no == here, so this comparison is an error and counts as false. Use =.';
    return operators.map(({ span: place }) =>
      report('shell/double-equals', place, message, changeTo(place, '=')),
    );
  });
}
