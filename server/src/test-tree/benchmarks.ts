import path from 'node:path';
import { derived, type Checkout } from '../checkout/checkout';
import { walk } from '../checkout/walk';
import { detach } from '../core/decode';
import { isWithin } from '../core/paths';
import { binaryNameOf, unitOfFile } from '../java/model/classes';
import { LimitError, Resolver } from '../java/model/resolver';
import { SourcePath } from '../java/model/source-path';
import { annotationOf, stringsOf } from '../java/syntax/annotations';
import { headerOf } from '../java/syntax/header';
import { isType, type Declaration } from '../java/syntax/declaration';
import { typesOf } from '../java/syntax/outline';
import { topAt, type PlacedNode, type Section } from './section';

const topId = 'micro:all';
const scope = 'test/micro';

interface BenchmarkClass {
  readonly file: string;
  readonly packageName: string;
  /** It has the classes around it: `Outer.Inner`. */
  readonly name: string;
  readonly line: number;
  readonly isAbstract: boolean;
  /** JMH names a benchmark after its `@Group`, else after its method. */
  readonly benchmarks: readonly { readonly name: string; readonly line: number }[];
}

/** `micro:package.`, below it `micro:package.Class`, and below that `micro:package.Class.method`. */
export const benchmarks: Section = {
  owns: (id) => id.startsWith('micro:'),

  top: (checkout) =>
    topAt(checkout, { id: topId, label: 'Microbenchmarks', order: '4', tags: ['micro'], scope }),

  reads: (checkout, file) => isWithin(checkout.resolve(scope), file),

  nodes(checkout, reported) {
    const files = [...walk(checkout.resolve(scope))].filter((file) => file.endsWith('.java'));
    const classes = files.flatMap((file) => benchmarkClassesIn(checkout, file));
    const byName = new Map(classes.map((each) => [binaryNameOfClass(each), each]));
    const nodes = new Map<string, PlacedNode>();
    for (const each of classes.filter(({ isAbstract }) => !isAbstract)) {
      const lineage = lineageOf(checkout, each).flatMap((name) => byName.get(name) ?? []);
      for (const node of nodesOf(each, lineage)) nodes.set(node.id, node);
    }
    for (const id of reported.filter((each) => each !== topId && !nodes.has(each))) {
      const owner = id.slice(0, id.lastIndexOf('.'));
      const parent = nodes.has(owner) ? owner : topId;
      const label = id.slice(parent === owner ? owner.length + 1 : 'micro:'.length);
      nodes.set(id, { parent, id, label, tags: ['micro'] });
    }
    return [...nodes.values()];
  },
};

const benchmarkClassesIn = derived((checkout: Checkout, file: string): BenchmarkClass[] => {
  const document = checkout.files.current(file);
  if (!document) return [];
  const packageName = headerOf(document).package?.name ?? '';
  const lineOf = ({ nameSpan }: Declaration): number => document.lines.positionAt(nameSpan.start).line;
  const flatten = (type: Declaration, outer: string): BenchmarkClass[] => {
    const name = detach(outer + type.name);
    const methods = type.members.filter((member) => annotationOf(member, 'Benchmark'));
    const found = methods.map((method) => {
      const group = annotationOf(method, 'Group');
      return { name: detach((group && stringsOf(group)[0]) || method.name), line: lineOf(method) };
    });
    const isAbstract = type.modifiers.includes('abstract');
    return [
      { file, packageName, name, line: lineOf(type), isAbstract, benchmarks: found },
      ...type.members.filter(isType).flatMap((inner) => flatten(inner, `${name}.`)),
    ];
  };
  return typesOf(document).flatMap((type) => flatten(type, ''));
});

function binaryNameOfClass({ packageName, name }: BenchmarkClass): string {
  return binaryNameOf(packageName, name.replaceAll('.', '$'));
}

/** JMH names a benchmark after the concrete class that declares or inherits it. */
function nodesOf(owner: BenchmarkClass, lineage: readonly BenchmarkClass[]): PlacedNode[] {
  const { file, packageName, name, line } = owner;
  const tags = ['micro'] as const;
  const packageId = `micro:${packageName}.`;
  const classId = packageId + name;
  const methods = lineage.flatMap((each) =>
    each.benchmarks.map((benchmark): PlacedNode => ({
      parent: classId,
      id: `${classId}.${benchmark.name}`,
      label: benchmark.name,
      file: each.file,
      line: benchmark.line,
      tags,
    })),
  );
  if (methods.length === 0) return [];
  return [
    { parent: topId, id: packageId, label: packageName.replace(/^org\.openjdk\.bench\./, ''), tags, scope },
    { parent: packageId, id: classId, label: name, order: name, file, line, tags, scope },
    ...methods,
  ];
}

/** Gives the binary names of a class's supertypes, the farthest first, and then its own. */
function lineageOf(checkout: Checkout, start: BenchmarkClass): string[] {
  const unit = unitOfFile(checkout, start.file);
  const lineage = new Set([binaryNameOfClass(start)]);
  // A benchmark's package need not be that of its folder.
  const folders = [checkout.resolve(scope), path.dirname(start.file)];
  const resolver = unit && new Resolver(new SourcePath(checkout, { folders }), unit);
  try {
    for (const name of lineage)
      for (const supertype of resolver?.supertypesOf(name) ?? []) lineage.add(supertype);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return [...lineage].reverse();
}
