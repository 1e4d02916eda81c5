import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import { detach } from '../../core/decode';
import { perDocument, type Document } from '../../core/document';
import { parentOf } from '../../core/paths';
import { span, type Span } from '../../core/span';
import { classesIn } from '../../java/model/source-path';
import { headerOf } from '../../java/syntax/header';
import { referencesIn, type References } from './references';

/** A source file, with the names that its own source root answers already resolved. */
export interface Unit extends References {
  /** The files of its own source root that it names. `types` and `simpleNames` hold the rest. */
  readonly neighbours: ReadonlyMap<string, Span>;
}

const referencesOf = perDocument((document) => referencesIn(document.text, headerOf(document)));

export function unitOfDocument(checkout: Checkout, document: Document): Unit {
  const references = referencesOf(document);
  const folder = parentOf(document.path);
  const root = sourceRootOf(folder, references.packageName);
  const neighbours = new Map<string, Span>();
  const simpleNames = new Map(references.simpleNames);
  const claim = (classes: ReadonlyMap<string, string>): void => {
    for (const [name, start] of simpleNames) {
      const file = classes.get(name);
      if (file === undefined) continue;
      neighbours.set(file, span(start, start + name.length));
      simpleNames.delete(name);
    }
  };
  claim(classesIn(checkout, folder, ''));
  const types = references.types.filter(({ packageName, className, span: place }) => {
    const classes = classesIn(checkout, root, packageName);
    if (className === undefined && classes.size > 0) claim(classes);
    const file = className === undefined ? undefined : classes.get(className);
    if (file !== undefined) neighbours.set(file, place);
    return file === undefined;
  });
  neighbours.delete(document.path);
  const { packageName, modules, services, mentions } = references;
  return { packageName, types, modules, simpleNames, services, mentions, neighbours };
}

const isConstant = /^[A-Z\d]+_[A-Z\d_]+$/;

/** A helper as it is on disk. It keeps no piece of the file's text alive. */
export const helperOnDisk = derived((checkout: Checkout, file: string): Unit | undefined => {
  const document = checkout.files.read(file);
  if (!document) return undefined;
  const unit = unitOfDocument(checkout, document);
  // Only the unnamed package is commonly spread over several source roots.
  const looksFurther = unit.packageName === '' || unit.types.some(({ className }) => className === undefined);
  const names = looksFurther ? [...unit.simpleNames.keys()].filter((name) => !isConstant.test(name)) : [];
  return {
    ...unit,
    simpleNames: new Map(
      detach(names.join(' '))
        .split(' ')
        .map((name) => [name, 0]),
    ),
  };
});

/** jtreg lets a class of any package lie directly in the test's folder. */
export function sourceRootOf(folder: string, packageName: string): string {
  const tail = path.sep + packageName.replaceAll('.', path.sep);
  return packageName !== '' && folder.endsWith(tail) ? folder.slice(0, -tail.length) : folder;
}
