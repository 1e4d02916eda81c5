import { readDocument } from '../../checkout/files';
import { messageOf } from '../../core/errors';
import { outputOf, parseJtr } from '../../jtreg/results/jtr';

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
const tellsCause = /\w(?:Exception|Error)(?::|$)|: error: |compiler\.err\./;

export function outcomeOf(resultFile: string): Outcome {
  let text: string;
  try {
    text = readDocument(resultFile).text;
  } catch (error) {
    return { status: 'absent', summary: `Its result cannot be read: ${messageOf(error)}`, text: '' };
  }
  const { verdict, sections } = parseJtr(text);
  if (!verdict) return { status: 'absent', summary: 'Its result file is incomplete.', text: '' };
  // TestNG passes over a class that it cannot link, and jtreg calls that a pass.
  const idle = sections.map(outputOf).find((output) => /^Total tests run: 0,/m.test(output));
  if (verdict.kind === 'passed' && idle)
    return { status: 'skipped', summary: 'TestNG ran no test method.', text: idle };
  if (verdict.kind === 'passed') {
    // A test that passed its other actions has not shown that it has the modules for this one.
    const skipped = [verdict, ...sections.map((each) => each.verdict)].find((each) =>
      each?.reason.startsWith('Skipped'),
    );
    return {
      status: skipped ? 'skipped' : 'passed',
      summary: oneLine((skipped ?? verdict).reason),
      text: skipped?.reason ?? '',
    };
  }
  const last = sections.at(-1);
  const output = last ? outputOf(last) : '';
  const neverStarted = verdict.kind === 'not-run' || verdict.reason.startsWith('Use -nativepath');
  // For an exit or a failed compilation, jtreg's own reason names no cause.
  const cause = tellsCause.test(verdict.reason)
    ? undefined
    : output.split('\n').find((line) => tellsCause.test(line));
  return {
    status: neverStarted ? 'skipped' : 'failed',
    summary: oneLine(cause ? `${verdict.reason}: ${cause}` : verdict.reason),
    text: `${output}\n${verdict.reason}`,
  };
}

function oneLine(text: string): string {
  return text.slice(0, longestSummary).replace(/\s+/g, ' ');
}
