// Faults of a file's bytes, which an editor hides and javac does not forgive.
import { featureReleaseOf } from '../../checkout/release';
import { span } from '../../core/span';
import { optionOf, sourcesOf } from '../finder/actions';
import type { Findings } from '../tags/check/findings';
import { report } from './rules';
import type { TestCode } from './test-code';

export function* checkEncoding({ document, runs, subjects, context }: TestCode): Findings {
  const { encoding, text, lines, path: file } = document;
  if (encoding !== 'utf-8-bom' && encoding !== 'latin1') return;
  const compiles = subjects
    .flatMap(({ actions }) => actions)
    .filter((action) => sourcesOf(action).some((word) => file.endsWith(word.text)));
  const isMeant = compiles.some(
    (action) =>
      optionOf(action, 'fail') ??
      optionOf(action, 'ref') ??
      action.args.some((word) => word.text.includes('encoding')),
  );
  if (isMeant || runs.length + compiles.length === 0) return;
  if (encoding === 'utf-8-bom') {
    yield report(
      'jtreg/bad-encoding',
      lines.spanOf(0),
      'This file starts with a byte-order mark, which javac rejects. Save it as UTF-8 without one.',
    );
  } else if ((featureReleaseOf(context.checkout) ?? 0) >= 18) {
    // Before JDK 18 javac read sources in the encoding of the machine.
    const at = text.search(/\P{ASCII}/u);
    yield report(
      'jtreg/bad-encoding',
      span(at, at + 1),
      'This file is not UTF-8, so javac rejects this character. Save it as UTF-8, or write a \\u escape.',
    );
  }
}
