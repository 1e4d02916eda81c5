import fs from 'node:fs';
import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { modulesOf } from '../../checkout/modules';
import { messageOf, UserError } from '../../core/errors';
import { SourcePath } from '../../java/model/source-path';
import type { FileCoverage } from '../events';
import { JcovReader, type CoveredMethod } from './jcov';

interface Counts {
  readonly lines: Map<number, number>;
  readonly methods: Map<string, FileCoverage['methods'][number]>;
}

/** Adds up JCov's result files. Classes with no source in the checkout are left out. */
export async function readCoverage(checkout: Checkout, results: readonly string[]): Promise<FileCoverage[]> {
  const totals = new Map<string, Counts>();
  for (const result of results) {
    for (const [file, { lines, methods }] of await countsIn(checkout, result)) {
      const total = countsOf(totals, file);
      for (const [line, count] of lines) total.lines.set(line, count + (total.lines.get(line) ?? 0));
      for (const [key, method] of methods) {
        total.methods.set(key, { ...method, count: method.count + (total.methods.get(key)?.count ?? 0) });
      }
    }
  }
  return [...totals].map(([file, { lines, methods }]) => ({
    path: file,
    lines: [...lines].map(([line, count]) => ({ line, count })).sort((a, b) => a.line - b.line),
    methods: [...methods.values()],
  }));
}

async function countsIn(checkout: Checkout, result: string): Promise<Map<string, Counts>> {
  const counts = new Map<string, Counts>();
  const sources = new Map<string, string | undefined>();
  const reader = new JcovReader((method) => {
    const key = `${method.module}/${method.source}`;
    if (!sources.has(key)) sources.set(key, sourceOf(checkout, method));
    const file = sources.get(key);
    if (file !== undefined) add(countsOf(counts, file), method);
  });
  try {
    // A whole JDK's results have hundreds of megabytes.
    for await (const chunk of fs.createReadStream(result, 'utf8')) reader.read(chunk as string);
  } catch (error) {
    throw new UserError(`The coverage in ${result} cannot be read: ${messageOf(error)}`);
  }
  if (reader.state === 'complete') return counts;
  throw new UserError(
    reader.state === 'started'
      ? `${result} is cut short. Run jcov-test again.`
      : `${result} is not a result of JCov in UTF-8. Choose test-results/jcov-output/result.xml.`,
  );
}

function add({ lines, methods }: Counts, method: CoveredMethod): void {
  // A line may hold several blocks or lambdas. It has run as often as the busiest.
  for (const { line, count } of method.lines) lines.set(line, Math.max(count, lines.get(line) ?? 0));
  const {
    name,
    signature,
    count,
    isSynthetic,
    lines: [first],
  } = method;
  if (first && !isSynthetic) methods.set(name + signature, { name, line: first.line, count });
}

function countsOf(all: Map<string, Counts>, file: string): Counts {
  const counts = all.get(file) ?? { lines: new Map(), methods: new Map() };
  all.set(file, counts);
  return counts;
}

function sourceOf(checkout: Checkout, { module, source }: CoveredMethod): string | undefined {
  if (source.split('/').includes('..')) return undefined;
  const known = modulesOf(checkout);
  const sourcePath = new SourcePath(checkout);
  const packageName = path.posix.dirname(`/${source}`).slice(1).replaceAll('/', '.');
  return (known.has(module) ? [module] : [...known.keys()])
    .map((name) => sourcePath.fileOfLoaded(name, packageName, path.posix.basename(source)))
    .find(Boolean);
}
