import path from 'node:path';
import { derived, type Checkout } from '../checkout/checkout';
import { isWithin, walk } from '../checkout/walk';
import { headerOf } from '../java/header';
import type { Document } from '../text/document';
import { classesOf, type JavaClass } from './classes';
import { topAt, type PlacedNode, type Section } from './section';

const topId = 'micro:all';
const scope = 'test/micro';

interface BenchmarkClass {
  readonly file: string;
  readonly packageName: string;
  /** With the classes around it: `Outer.Inner`. */
  readonly name: string;
  readonly declaration: JavaClass;
}

/** `micro:package.`, below it `micro:package.Class`, and below that `micro:package.Class.method`. */
export const benchmarks: Section = {
  owns: (id) => id.startsWith('micro:'),

  top: (sources) =>
    topAt(sources, { id: topId, label: 'Microbenchmarks', order: '4', tags: ['micro'], scope }),

  reads: ({ checkout }, file) => isWithin(checkout.resolve(scope), file),

  nodes({ checkout, buffers }, reported) {
    const classes = [...walk(checkout.resolve(scope))].flatMap((file) => {
      const buffer = buffers.get(file);
      if (!file.endsWith('.java')) return [];
      return buffer ? classesIn(buffer) : classesOnDisk(checkout, file);
    });
    const nodes = new Map<string, PlacedNode>();
    for (const node of classes.flatMap((each) => nodesOf(each, classes))) nodes.set(node.id, node);
    for (const id of reported.filter((each) => each !== topId && !nodes.has(each))) {
      const owner = id.slice(0, id.lastIndexOf('.'));
      const parent = nodes.has(owner) ? owner : topId;
      const label = id.slice(parent === owner ? owner.length + 1 : 'micro:'.length);
      nodes.set(id, { parent, id, label, tags: ['micro'] });
    }
    return [...nodes.values()];
  },
};

const classesOnDisk = derived((checkout: Checkout, file: string) => {
  const document = checkout.files.read(file);
  return document ? classesIn(document) : [];
});

function classesIn(document: Document): BenchmarkClass[] {
  const packageName = headerOf(document).package?.name ?? '';
  const flatten = (declaration: JavaClass, outer: string): BenchmarkClass[] => {
    const name = outer + declaration.name;
    const methods = declaration.methods.filter(({ annotations }) => annotations.has('Benchmark'));
    return [
      { file: document.path, packageName, name, declaration: { ...declaration, methods, classes: [] } },
      ...declaration.classes.flatMap((inner) => flatten(inner, `${name}.`)),
    ];
  };
  return classesOf(document).flatMap((declaration) => flatten(declaration, ''));
}

/** JMH names a benchmark after the concrete class that declares or inherits it, or after its `@Group`. */
function nodesOf(owner: BenchmarkClass, all: readonly BenchmarkClass[]): PlacedNode[] {
  const { file, packageName, name, declaration } = owner;
  if (declaration.words.includes('abstract')) return [];
  const tags = ['micro'] as const;
  const packageId = `micro:${packageName}.`;
  const classId = packageId + name;
  const methods = lineageOf(owner, all).flatMap((each) =>
    each.declaration.methods.map(({ name: method, line, annotations }): PlacedNode => {
      const label = annotations.get('Group') || method;
      return { parent: classId, id: `${classId}.${label}`, label, file: each.file, line, tags };
    }),
  );
  if (methods.length === 0) return [];
  return [
    { parent: topId, id: packageId, label: packageName.replace(/^org\.openjdk\.bench\./, ''), tags, scope },
    { parent: packageId, id: classId, label: name, order: name, file, line: declaration.line, tags, scope },
    ...methods,
  ];
}

/** A class after its superclasses. */
function lineageOf(start: BenchmarkClass, all: readonly BenchmarkClass[]): BenchmarkClass[] {
  const lineage = [start];
  for (let at = parentOf(start, all); at && !lineage.includes(at); at = parentOf(at, all))
    lineage.unshift(at);
  return lineage;
}

/** It is sought in the same file, then in the same folder, then anywhere. */
function parentOf(
  { file, declaration }: BenchmarkClass,
  all: readonly BenchmarkClass[],
): BenchmarkClass | undefined {
  if (!declaration.superclass) return undefined;
  const named = all.filter(
    (each) => each.declaration !== declaration && each.declaration.name === declaration.superclass,
  );
  return (
    named.find((each) => each.file === file) ??
    named.find((each) => path.dirname(each.file) === path.dirname(file)) ??
    named.find((each) => each.declaration.words.includes('public'))
  );
}
