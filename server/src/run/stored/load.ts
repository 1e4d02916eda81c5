import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { listFolder } from '../../checkout/files';
import { walk } from '../../checkout/walk';
import { UserError } from '../../core/errors';
import { gtestId, splitTestName, templateNameOf, testOf } from '../../core/test-id';
import { gtestsOf } from '../../gtest/discovery';
import { GtestReader, type GtestOutcome } from '../../gtest/results';
import { outcomesInXml, overrides } from '../../gtest/xml';
import { testsOfFile } from '../../jtreg/finder/list';
import { parseJtr, resultStem } from '../../jtreg/results/jtr';
import { relocation } from '../../jtreg/results/recorded-paths';
import { folderNameOf } from '../../make/selection/descriptor';
import { makeTestNames } from '../../make/selection/named';
import { firstExisting, maxListBytes, readText, writtenAt } from '../disk';
import type { TestResult } from '../events';
import { filtersOf } from '../plan/filters';
import { resultOfGtest, resultOfTemplate } from '../results/gtest';
import { reportIn, resultsOfJtr } from '../results/jtreg';
import { MicroReader } from '../results/micro';
import { explainSkip, problemListsIn, readJtregArguments, reasonsIn } from '../results/skips';
import { resultOfSpecial } from '../results/special';
import { filtered } from '../results/unrun';

/** Beyond this many files, what passing tests printed is not kept. */
const maxFilesWithOutput = 100;

type Reader = (checkout: Checkout, file: string) => Promise<readonly TestResult[]>;

/**
 * The results that an earlier run has left. Of a build folder, those of its last run; of any other folder, all that
 * lie below it, and for each test the newest.
 */
export async function loadResults(checkout: Checkout, folder: string): Promise<TestResult[]> {
  const found: { file: string; time: number }[] = [];
  for (const top of await foldersToRead(path.resolve(folder))) {
    for (const file of walk(top, { enter: mayHoldResults })) {
      if (readerOf(file)) found.push({ file, time: (await writtenAt(file)) ?? 0 });
    }
  }
  // Keyed by test, so that an older run's methods go with it.
  const latest = new Map<string, readonly TestResult[]>();
  for (const { file } of found.sort((a, b) => a.time - b.time)) {
    const byTest = new Map<string, TestResult[]>();
    for (const result of (await readerOf(file)?.(checkout, file)) ?? []) {
      const test = testOf(result.id);
      const isBrief = found.length > maxFilesWithOutput && result.status === 'passed';
      byTest.set(test, [...(byTest.get(test) ?? []), isBrief ? { ...result, output: undefined } : result]);
    }
    for (const [test, results] of byTest) {
      // That a later run left a test out does not undo its result.
      if (path.basename(file) !== 'notRun.txt' || !latest.has(test)) latest.set(test, results);
    }
  }
  if (latest.size > 0) return [...latest.values()].flat();
  throw new UserError(
    `${folder} holds no test results of ${checkout.root}. Choose a build folder, a jtreg work folder, or an unpacked bundle with .jtr files.`,
  );
}

/** The root of the suite that the first .jtr below a folder names, if there is one. */
export async function suitesNamedIn(folder: string): Promise<string[]> {
  for (const file of walk(path.resolve(folder), { enter: mayHoldResults })) {
    const root = file.endsWith('.jtr') && parseJtr((await readText(file)) ?? '').properties.get('$root');
    if (root) return [root];
  }
  return [];
}

async function foldersToRead(folder: string): Promise<string[]> {
  const list = path.join(folder, 'test-support/test-last-ids.txt');
  const ids = (await readText(list))?.match(/[\w[\]]+/g);
  if (!ids)
    return [
      ...new Set([folder, counterpartOf(folder, 'test-results'), counterpartOf(folder, 'test-support')]),
    ];
  // Only a build folder's times can be trusted: an archive is unpacked in any order.
  const stopped = listFolder(folder).has('make-support')
    ? await idsSince(folder, (await writtenAt(list)) ?? 0)
    : [];
  return (stopped.length > 0 ? stopped : ids).flatMap((id) =>
    ['test-results', 'test-support'].map((half) => path.join(folder, half, id)),
  );
}

/** make writes its list of descriptors last, so those of a run that was stopped are newer than the list. */
async function idsSince(folder: string, time: number): Promise<string[]> {
  const ids: string[] = [];
  for (const id of listFolder(path.join(folder, 'test-support')).keys()) {
    const trace = await writtenAt(path.join(folder, 'test-support', id, 'jtData/harness.trace'));
    const log = await writtenAt(path.join(folder, 'test-results', id, 'gtest.txt'));
    if (Math.max(trace ?? 0, log ?? 0) > time) ids.push(id);
  }
  return ids;
}

/** make keeps each descriptor's files in two folders of one name. */
function counterpartOf(file: string, half: 'test-results' | 'test-support'): string {
  return file.replace(/^(.*[\\/])test-(?:results|support)(?=$|[\\/])/, (_, above: string) => above + half);
}

function mayHoldResults(folder: string): boolean {
  const siblings = (): ReadonlyMap<string, unknown> => listFolder(path.dirname(folder));
  const name = path.basename(folder);
  if (/^(classes|scratch|jtData|tmp)$/.test(name)) return !siblings().has('jtData');
  return (
    !/^(jdk|hotspot|images|support|src|test)$/.test(name) ||
    !['spec.gmk', 'make'].some((mark) => siblings().has(mark))
  );
}

function readerOf(file: string): Reader | undefined {
  if (file.endsWith('.jtr')) return readJtr;
  const name = path.basename(file);
  if (name === 'exitcode.txt')
    return path.basename(path.dirname(file)).startsWith('special_') ? readSpecial : undefined;
  return readers.get(name);
}

async function readList(file: string): Promise<string> {
  return tidied((await readText(file, 0, maxListBytes)) ?? '');
}

/** Undoes what a mail program or a terminal does to the ends of lines. */
function tidied(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map((line) => line.trimEnd())
    .join('\n');
}

const readJtr: Reader = async (checkout, file) => {
  const text = (await readText(file)) ?? '';
  // A test's own output keeps its line ends unless jtreg's first line has lost its own.
  const jtr = parseJtr(/^#Test Results \(version \d+\)\r?\n/.test(text) ? text : tidied(text));
  const { properties } = jtr;
  const suites = checkout.testRoots.map((root) => checkout.relative(root));
  const [source = '', top = '', id] = ['$file', '$root', 'id'].map((key) =>
    properties.get(key)?.replaceAll('\\', '/'),
  );
  // A file that is cut short may still have its description.
  const described =
    jtr.headers.length > 1 && top && source.startsWith(`${top}/`)
      ? source.slice(top.length + 1) + (id ? `#${id}` : '')
      : undefined;
  const name = (jtr.complete && properties.get('test')) || described || nameByPlace(checkout, file);
  const suite = name && (relocation(jtr, checkout.root, suites).suite ?? suiteWith(checkout, name, file));
  if (!name || suite === undefined) return [];
  const workFolder = path.resolve(file, ...name.split('/').map(() => '..'));
  const report = await firstExisting([reportIn(counterpartOf(workFolder, 'test-results'))]);
  return resultsOfJtr({ id: path.posix.join(suite, name), file, jtr, checkout, suite, report });
};

/** The test that a result belongs to by its path alone, for one that is cut before its description. */
function nameByPlace(checkout: Checkout, result: string): string | undefined {
  const segments = result.replace(/\.jtr$/, '').split(path.sep);
  for (const stem of segments.map((_, at) => segments.slice(at).join('/'))) {
    for (const root of checkout.testRoots) {
      const folder = path.join(root, path.dirname(stem));
      const found = [...checkout.files.list(folder).keys()]
        .filter((name) => path.basename(stem).startsWith(path.parse(name).name))
        .flatMap((name) => testsOfFile(checkout, path.join(folder, name)))
        .map(({ name }) => path.posix.relative(checkout.relative(root), name))
        .find((name) => resultStem(name) === stem);
      if (found) return found;
    }
  }
  return undefined;
}

const readNotRun: Reader = async (checkout, file) => {
  const isInForce = problemListsIn(await readJtregArguments(path.resolve(file, '../..')));
  return [...(await reasonsIn(await readList(file)))].flatMap(([name, reason]) => {
    const suite = suiteWith(checkout, name, file);
    const id = path.posix.join(suite ?? '', name);
    const test = testsOfFile(checkout, checkout.resolve(splitTestName(id).file)).find(
      (each) => each.name === id,
    );
    return test ? { id, ...filtered(explainSkip(reason, filtersOf(checkout, test), isInForce)) } : [];
  });
};

/** The suite that has a test of this name. Of several, the one that a result's folder is named after. */
function suiteWith(checkout: Checkout, name: string, result: string): string | undefined {
  const suites = checkout.testRoots
    .filter((root) => checkout.files.isFile(path.join(root, splitTestName(name).file)))
    .map((root) => checkout.relative(root));
  return suites.find((suite) => result.includes(`jtreg_${folderNameOf(suite)}`)) ?? suites[0];
}

const readGtests: Reader = async (checkout, file) => {
  const folder = path.dirname(file);
  // The two files of one folder are read together.
  if (file.endsWith('.xml') && listFolder(folder).has('gtest.txt')) return [];
  const workFolder = await firstExisting([counterpartOf(folder, 'test-support')]);
  const sources = new Map(gtestsOf(checkout).map((test) => [test.name, test]));
  const results = new Map<string, TestResult>();
  const instances = new Map<string, string[]>();
  for (const outcome of await gtestOutcomesIn(folder)) {
    const { name } = outcome;
    const template = templateNameOf(name);
    const source = sources.get(template ?? name);
    const place = {
      checkout,
      workFolder,
      local: (each: string) => each,
      declaration: source && { path: source.path, line: source.line },
    };
    if (template && source && !results.has(name))
      instances.set(template, [...(instances.get(template) ?? []), name]);
    if (results.get(name)?.status !== 'failed') results.set(name, await resultOfGtest(outcome, place));
  }
  for (const [template, names] of instances) {
    const result = resultOfTemplate(names.flatMap((name) => results.get(name) ?? []));
    if (result) results.set(template, { ...result, id: gtestId(template) });
  }
  return [...results.values()];
};

async function gtestOutcomesIn(folder: string): Promise<GtestOutcome[]> {
  const outcomes: GtestOutcome[] = [];
  const reader = new GtestReader({ started: () => undefined, ended: (outcome) => outcomes.push(outcome) });
  for (const line of (await readList(path.join(folder, 'gtest.txt'))).split('\n')) reader.read(line);
  const crashed = reader.unfinished();
  if (crashed) return [...outcomes, crashed];
  const inXml = outcomesInXml(await readList(path.join(folder, 'gtest.xml')));
  // make does not empty this folder, so after a launcher that did not get through its tests the XML is an earlier run's.
  const isCurrent =
    !listFolder(folder).has('gtest.txt') || (reader.hasSummedUp && reader.announced === inXml.length);
  const printed = new Map(outcomes.map(({ name, status }) => [name, status]));
  return [...outcomes, ...inXml.filter((each) => isCurrent && overrides(each, printed.get(each.name)))];
}

const readMicros: Reader = async (_, file) => {
  const results = new Map<string, TestResult>();
  const reader = new MicroReader({
    started: () => undefined,
    ended: (result) => results.set(result.id, result),
  });
  for (const line of (await readList(file)).split('\n')) reader.read(line);
  reader.finish();
  return [...results.values()];
};

const readSpecial: Reader = async (checkout, file) => {
  const folder = path.dirname(file);
  const ids = ['failure-handler', ...['all', ...makeTestNames(checkout)].map((name) => `make:${name}`)].map(
    (name) => `special:${name}`,
  );
  const id = ids.find((each) => folderNameOf(each) === path.basename(folder));
  const result = id === undefined ? undefined : await resultOfSpecial(id, folder);
  return result ? [result] : [];
};

const readers: ReadonlyMap<string, Reader> = new Map([
  ['notRun.txt', readNotRun],
  ['gtest.txt', readGtests],
  ['gtest.xml', readGtests],
  ['micro.txt', readMicros],
]);
