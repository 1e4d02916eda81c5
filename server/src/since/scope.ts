import path from 'node:path';
import { type Checkout, derived } from '../checkout/checkout';
import { modulesOf, packageFolders, placeOf, type SourcePlace } from '../checkout/modules';
import type { Settings } from '../checkout/settings';
import { type Name, type Preamble, readHeader } from '../java/header';
import { type ModuleInfo, readExtraDirectives, readModuleInfo } from '../java/module-info';
import type { Span } from '../text/span';
import { readSinceTag, type SinceTag } from './tag';

/** What the rules need of any declaration. It holds on to no text. */
export interface Documented {
  readonly nameSpan: Span;
  readonly start: number;
  readonly doc: Span | undefined;
  readonly tag: SinceTag | undefined;
  /** Whether it is annotated as a preview itself. */
  readonly markedPreview: boolean;
}

export function documented(text: string, nameSpan: Span, preamble: Preamble): Documented {
  const { start, doc } = preamble;
  return { nameSpan, start, doc, tag: readSinceTag(text, doc), markedPreview: isMarkedPreview(preamble) };
}

export function isMarkedPreview({ annotations }: Preamble): boolean {
  return annotations.some((name) => /(^|\.)PreviewFeature$/.test(name));
}

export function moduleDeclarationIn(text: string): Documented | undefined {
  return documentedName(text, readModuleInfo(text));
}

export function packageDeclarationIn(text: string): Documented | undefined {
  return documentedName(text, readHeader(text).package);
}

function documentedName(text: string, found: (Name & Preamble) | undefined): Documented | undefined {
  return found && documented(text, found.span, found);
}

interface SavedModule {
  readonly declaration: Documented | undefined;
  readonly requires: ModuleInfo['requires'];
  /** The packages that it exports to everyone, on any system. */
  readonly exports: ReadonlySet<string>;
}

/** A module as it is on disk. */
export const savedModule = derived((checkout: Checkout, name: string): SavedModule => {
  const module = modulesOf(checkout).get(name);
  const read = (file: string): string => checkout.files.read(file)?.text ?? '';
  const text = module ? read(module.infoFile) : '';
  const info = readModuleInfo(text);
  const extras = module?.extraFiles.map((file) => readExtraDirectives(read(file))) ?? [];
  const exports = [info, ...extras].flatMap((directives) => directives?.exports ?? []);
  return {
    declaration: documentedName(text, info),
    requires: info?.requires ?? [],
    exports: new Set(exports.filter(({ to }) => to.length === 0).map(({ name }) => name)),
  };
});

/** A package's package-info.java as it is on disk, if it has one. */
export function savedPackage(
  checkout: Checkout,
  module: string,
  packageName: string,
): Documented | undefined {
  return savedPackages(checkout, `${module}/${packageName}`);
}

const savedPackages = derived((checkout: Checkout, key: string): Documented | undefined => {
  const [moduleName = '', packageName = ''] = key.split('/');
  const module = modulesOf(checkout).get(moduleName);
  const file = (module ? packageFolders(checkout, module, packageName) : [])
    .map((folder) => path.join(folder, 'package-info.java'))
    .find((each) => checkout.files.isFile(each));
  return file === undefined ? undefined : packageDeclarationIn(checkout.files.read(file)?.text ?? '');
});

/** The place of a file that can declare API: a module-info.java, or a source of an exported package. */
export function apiPlaceOf(checkout: Checkout, file: string): SourcePlace | undefined {
  const place = file.endsWith('.java') ? placeOf(checkout, file) : undefined;
  if (!place) return undefined;
  const isApi =
    file === place.module.infoFile || savedModule(checkout, place.module.name).exports.has(place.packageName);
  return isApi ? place : undefined;
}

/** Whether the settings, or the checkout's own `@since` test, leave out the module or this name in it. */
export function ignoring(checkout: Checkout, settings: Settings, module: string): (name: string) => boolean {
  if (settings.sinceIgnore.includes(module)) return () => true;
  const ignored = [...settings.sinceIgnore, ...(excludedByTests(checkout).get(module) ?? [])];
  return (name) => ignored.some((each) => name === each || name.startsWith(`${each}.`));
}

/** By module, what follows `--exclude` in the tests that run the JDK's checker. */
const excludedByTests = derived((checkout: Checkout): ReadonlyMap<string, readonly string[]> => {
  const entriesOf = (folder: string): string[] =>
    [...checkout.files.list(folder).keys()].map((name) => path.join(folder, name));
  const excluded = new Map<string, string[]>();
  for (const file of entriesOf(checkout.resolve('test/jdk/tools/sincechecker/modules')).flatMap(entriesOf)) {
    const text = checkout.files.read(file)?.text ?? '';
    const [, module, options = ''] = /\bSinceChecker\s+([\w.]+)([^@/]*)/.exec(text) ?? [];
    const list = options.split('--').find((option) => option.startsWith('exclude')) ?? '';
    if (module) excluded.set(module, list.match(/[\w.]+/g)?.slice(1) ?? []);
  }
  return excluded;
});
