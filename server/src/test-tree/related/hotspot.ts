import type { Checkout } from '../../checkout/checkout';
import { gtestFolder, gtestsOf } from '../../gtest/discovery';
import { below, namedAfter, namesIt, stemOf, type Clue } from './clues';

/** HotSpot's components whose jtreg tests lie in a folder of another name. */
const testFolders: Readonly<Record<string, readonly string[]>> = {
  opto: ['compiler/c2', 'compiler/loopopts'],
  c1: ['compiler/c1'],
  ci: ['compiler'],
  cpu: ['compiler'],
  asm: ['compiler'],
  code: ['compiler/codecache'],
  jvmci: ['compiler/jvmci'],
  cds: ['runtime/cds'],
  classfile: ['runtime'],
  oops: ['runtime'],
  memory: ['runtime'],
  os: ['runtime/os'],
  os_cpu: ['runtime/os'],
  interpreter: ['runtime/interpreter'],
  logging: ['runtime/logging'],
  nmt: ['runtime/NMT'],
  prims: ['serviceability/jvmti'],
  services: ['serviceability'],
  'gc/shared': ['gc'],
};

/** `name` is a file below src/hotspot, from the checkout's root. */
export function cluesOfHotSpot(checkout: Checkout, name: string, all: readonly string[]): Clue[] {
  const stem = stemOf(name);
  const [, shared, platform] = /^src\/hotspot\/(?:share\/(.+)|(\w+)\/.+)\//.exec(name) ?? [];
  const component = shared ?? platform ?? '';
  const byFile = new Map<string, string[]>();
  for (const gtest of gtestsOf(checkout)) {
    byFile.set(gtest.path, [...(byFile.get(gtest.path) ?? []), `gtest:${gtest.name}`]);
  }
  const gtestsWhere = (reason: string, close: boolean, fits: (file: string) => boolean): Clue[] =>
    [...byFile].flatMap(([file, ids]) =>
      fits(file) ? { label: checkout.relative(file), reason, ids, close } : [],
    );
  const includes = (file: string): boolean =>
    [...(checkout.files.read(file)?.text ?? '').matchAll(/^#include "(.*)"/gm)].some(
      ([, header = '']) => stemOf(header) === stem,
    );
  const named = gtestsWhere(`named after ${stem}`, true, (file) => namesIt(stemOf(file), stem));
  const folder = `${gtestFolder}/${component}`;
  const ofComponent = `the tests of the component ${component}`;
  const neighbours = gtestsWhere(ofComponent, false, (file) =>
    checkout.relative(file).startsWith(`${folder}/`),
  );
  const jtreg = all.filter((id) => id.startsWith('test/hotspot/'));
  const isFlightRecorder = component.split('/')[0] === 'jfr';
  const folders = isFlightRecorder
    ? ['test/jdk/jdk/jfr']
    : (testFolders[component] ?? testFolders[component.replace(/\/.*/, '')] ?? [component]).map(
        (each) => `test/hotspot/jtreg/${each}`,
      );
  return [
    ...named,
    ...namedAfter(stem, jtreg, true),
    ...gtestsWhere(`includes the header of ${stem}`, named.length === 0, includes),
    { label: folder, reason: ofComponent, ids: neighbours.flatMap(({ ids }) => ids), close: false },
    ...folders.map((each) => below(each, all, ofComponent, false)),
  ];
}
