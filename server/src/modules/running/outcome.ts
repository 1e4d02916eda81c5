import { readDocument } from '../../checkout/files';
import { outputOf, parseJtr } from '../../jtreg/results/jtr';
import { messageOf } from '../../text/errors';

/** What one run of a test came to. */
export interface Outcome {
  /** `skipped`: the test gave up by itself. `absent`: jtreg did not run it. */
  readonly status: 'passed' | 'failed' | 'skipped' | 'absent';
  /** One line. */
  readonly summary: string;
  /** What its last action printed, unless it passed. */
  readonly text: string;
}

const longestSummary = 400;

export function outcomeOf(resultFile: string): Outcome {
  let text: string;
  try {
    text = readDocument(resultFile).text;
  } catch (error) {
    return { status: 'absent', summary: `Its result cannot be read: ${messageOf(error)}`, text: '' };
  }
  const { verdict, sections } = parseJtr(text);
  if (!verdict) return { status: 'absent', summary: 'Its result file is incomplete.', text: '' };
  const summary = verdict.reason.replace(/\s+/g, ' ').slice(0, longestSummary);
  const skipped = /^Skipped\b/.test(summary)
    ? verdict
    : sections.map((each) => each.verdict).find((each) => each?.reason.startsWith('Skipped'));
  if (verdict.kind === 'passed') {
    return skipped
      ? {
          status: 'skipped',
          summary: skipped.reason.replace(/\s+/g, ' ').slice(0, longestSummary),
          text: skipped.reason,
        }
      : { status: 'passed', summary, text: '' };
  }
  const last = sections.at(-1);
  const neverStarted = verdict.kind === 'not-run' || summary.startsWith('Use -nativepath');
  return {
    status: neverStarted ? 'skipped' : 'failed',
    summary,
    text: `${last ? outputOf(last) : ''}\n${verdict.reason}`,
  };
}
