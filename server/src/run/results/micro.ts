import type { Score, TestResult } from '../events';

export interface MicroListener {
  started(id: string): void;
  /** Comes again for each further mode and set of parameters, with all scores so far. */
  ended(result: TestResult): void;
}

interface Benchmark {
  readonly scores: Score[];
  readonly failures: { message: string }[];
}

const modes: Readonly<Record<string, string>> = {
  Throughput: 'thrpt',
  Average: 'avgt',
  Sampling: 'sample',
  Single: 'ss',
};
const number = String.raw`(?:≈ 10\S+|≈ 0|[\d.,]+)`;
const scoreLine = new RegExp(
  String.raw`^\s+(?:mean =\s+)?(${number})(?: \S{1,2}\(99\.9%\) (${number}))? (\S+/\S+)`,
);
const maxFailureLines = 200;

/** Follows JMH's output line by line. */
export class MicroReader {
  private readonly benchmarks = new Map<string, Benchmark>();
  private name: string | undefined;
  private mode = '';
  private parameters = '';
  private awaitsScore = false;
  private failure: string[] | undefined;

  constructor(private readonly listener: MicroListener) {}

  read(line: string): void {
    const [, key, value = ''] = /^# (Benchmark mode|Benchmark|Parameters): (.*)/.exec(line) ?? [];
    const score = this.awaitsScore ? scoreLine.exec(line) : null;
    if (line.startsWith('# ') || line.startsWith('Result "')) this.finish();
    if (key === 'Benchmark mode') this.mode = modes[value.split(/\W/, 1)[0] ?? ''] ?? value;
    else if (key === 'Parameters') this.parameters = value.replace(/^\(|\)$/g, '').replaceAll(' = ', '=');
    else if (key === 'Benchmark') this.start(value.trim());
    else if (line.startsWith('Result "')) this.awaitsScore = true;
    else if (score) this.score(score);
    else if (/<(failure>|forked VM failed)/.test(line))
      (this.failure ??= []).push(line.slice(line.indexOf('<')));
    else if (this.failure && this.failure.length < maxFailureLines) this.failure.push(line);
  }

  /** A failure's text ends here. */
  finish(): void {
    const text = this.failure?.join('\n').trim();
    this.failure = undefined;
    if (text) this.update(({ failures }) => failures.push({ message: text.replace(/^<failure>\s+/, '') }));
  }

  private start(name: string): void {
    this.name = name;
    this.parameters = '';
    this.awaitsScore = false;
    this.listener.started(`micro:${name}`);
  }

  private score([, score = '', error, unit = '']: RegExpExecArray): void {
    this.awaitsScore = false;
    const entry = {
      label: this.parameters,
      mode: this.mode,
      score: valueOf(score),
      error: error ? valueOf(error) : undefined,
      unit,
    };
    this.update(({ scores }) => scores.push(entry));
  }

  private update(change: (benchmark: Benchmark) => void): void {
    if (this.name === undefined) return;
    const benchmark = this.benchmarks.get(this.name) ?? { scores: [], failures: [] };
    this.benchmarks.set(this.name, benchmark);
    change(benchmark);
    const [scores, failures] = [[...benchmark.scores], [...benchmark.failures]];
    const summary = failures[0]?.message.split('\n', 1)[0] ?? scores.map(describe).join('; ');
    this.listener.ended({
      id: `micro:${this.name}`,
      status: failures.length > 0 ? 'failed' : 'passed',
      summary,
      failures,
      scores,
    });
  }
}

/** JMH writes numbers in the user's locale, and very small ones as a power of ten. */
function valueOf(text: string): number {
  const exponent = /^≈ 10(.+)/
    .exec(text)?.[1]
    ?.replace(/./g, (digit) => '-0123456789'.charAt('⁻⁰¹²³⁴⁵⁶⁷⁸⁹'.indexOf(digit)));
  return exponent ? Number(`1e${exponent}`) : Number(text.replace('≈ ', '').replace(',', '.'));
}

function describe({ label, score, error, unit }: Score): string {
  return `${label && `${label}: `}${score}${error === undefined ? '' : ` ± ${error}`} ${unit}`;
}
