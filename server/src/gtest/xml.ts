import { XmlReader, type Attributes } from '../core/xml';
import { failuresIn, type GtestOutcome } from './results';

interface TestCase {
  readonly attributes: Attributes;
  readonly suite: string;
  /** These are the messages of its failures. */
  readonly failures: string[];
  reason: string;
}

/** The tests that ran, by a gtest.xml. One that is damaged or cut short has none. */
export function outcomesInXml(xml: string): GtestOutcome[] {
  const cases: TestCase[] = [];
  let suite = '';
  let isComplete = false;
  const reader = new XmlReader({
    open(name, attributes) {
      const { message = '' } = attributes;
      const current = cases.at(-1);
      if (name === 'testsuite') suite = attributes.name ?? '';
      if (name === 'testcase') cases.push({ attributes, suite, failures: [], reason: '' });
      if (name === 'failure') current?.failures.push(message);
      if (name === 'skipped' && current) current.reason = message.split('\n')[1] ?? '';
    },
    close: (name) => (isComplete = name === 'testsuites'),
  });
  try {
    // googletest copies a test's bytes into its messages, whether or not XML allows them.
    reader.read(xml.trimStart().replace(/[^\t\n\r -\ufffd]/g, ' '));
  } catch {
    return [];
  }
  // A failure in the set-up or tear-down of a suite stands in a case that has no name.
  const ofSuites = cases.filter(({ attributes }) => !attributes.name);
  return (isComplete ? cases : [])
    .filter(({ attributes }) => attributes.status === 'run' && attributes.name)
    .map((each) => {
      const shared = ofSuites
        .filter((other) => other.suite === each.suite)
        .flatMap(({ failures }) => failures);
      return outcomeOf(each, [...each.failures, ...shared]);
    });
}

function outcomeOf(
  { attributes: { classname, name, result, time }, suite, reason }: TestCase,
  messages: readonly string[],
): GtestOutcome {
  // In the XML a failure's first line has only its place.
  const output = messages.map((message) => message.replace('\n', ': Failure\n') + '\n').join('');
  return {
    name: `${classname ?? suite}.${name}`,
    status: messages.length > 0 ? 'failed' : result === 'skipped' ? 'skipped' : 'passed',
    milliseconds: Number(time) * 1000 || 0,
    failures: failuresIn(output),
    reason,
    output,
  };
}

/** Tells whether what the XML says of a test replaces what the launcher printed, which has more detail. */
export function overrides(fromXml: GtestOutcome, printed: GtestOutcome['status'] | undefined): boolean {
  // After repetitions the XML has only the last, so a failure that was printed stays.
  return (
    printed === undefined || (fromXml.status !== printed && printed !== 'failed' && printed !== 'crashed')
  );
}
