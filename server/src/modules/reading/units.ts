import path from 'node:path';
import { type Checkout, derived } from '../../checkout/checkout';
import { headerOf } from '../../java/header';
import { detach } from '../../text/decode';
import { type Document, perDocument } from '../../text/document';
import { span, type Span } from '../../text/span';
import { type References, referencesIn } from './references';

/** A source file, with the names that its own source root answers already resolved. */
export interface Unit extends References {
  /** The files of its own source root that it names. `types` and `simpleNames` hold the rest. */
  readonly neighbours: ReadonlyMap<string, Span>;
}

const referencesOf = perDocument((document) => referencesIn(document.text, headerOf(document)));

export function unitOfDocument(checkout: Checkout, document: Document): Unit {
  const references = referencesOf(document);
  const folder = path.dirname(document.path);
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
  claim(listClasses(checkout, folder));
  const types = references.types.filter(({ packageName, className, span: place }) => {
    const classes = classesIn(checkout, root, packageName);
    if (className === undefined && classes.size > 0) claim(classes);
    const file = className === undefined ? undefined : classes.get(className);
    if (file !== undefined) neighbours.set(file, place);
    return file === undefined;
  });
  neighbours.delete(document.path);
  return { ...references, types, simpleNames, neighbours };
}

const isConstant = /^[A-Z\d]+_[A-Z\d_]+$/;

/** A helper as it is on disk. It keeps no piece of the file's text alive. */
export const unitOfFile = derived((checkout: Checkout, file: string): Unit | undefined => {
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

const noClasses: ReadonlyMap<string, string> = new Map();

/** The Java sources of a package below a source root, by class name. */
export function classesIn(
  checkout: Checkout,
  root: string,
  packageName: string,
): ReadonlyMap<string, string> {
  const dot = packageName.indexOf('.');
  const top = dot < 0 ? packageName : packageName.slice(0, dot);
  // Most packages are not there, and then cost one look-up and no memory.
  if (top !== '' && checkout.files.list(root).get(top) !== 'folder') return noClasses;
  return listClasses(checkout, top === '' ? root : root + path.sep + packageName.replaceAll('.', path.sep));
}

const listClasses = derived((checkout: Checkout, folder: string): ReadonlyMap<string, string> => {
  const names = [...checkout.files.list(folder).keys()].filter((name) => name.endsWith('.java'));
  return new Map(names.map((name) => [name.slice(0, -'.java'.length), folder + path.sep + name]));
});

/** jtreg lets a class of any package lie directly in the test's folder. */
function sourceRootOf(folder: string, packageName: string): string {
  const tail = path.sep + packageName.replaceAll('.', path.sep);
  return packageName !== '' && folder.endsWith(tail) ? folder.slice(0, -tail.length) : folder;
}
