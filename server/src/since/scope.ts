import path from 'node:path';
import { derived, type Checkout } from '../checkout/checkout';
import { modulesOf, packageFolders, placeOf, type SourcePlace } from '../checkout/modules';
import type { Settings } from '../core/settings';
import type { Span } from '../core/span';
import { exportsOf } from '../java/model/modules';
import { simpleNameIn } from '../java/syntax/annotations';
import { readHeader, type Name, type Preamble } from '../java/syntax/header';
import { readModuleInfo } from '../java/syntax/module-info';
import { checkerTestOf } from './checker';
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
  const { start, doc, annotations } = preamble;
  const markedPreview = annotations.some(({ name }) => isPreviewMark(name));
  return { nameSpan, start, doc, tag: readSinceTag(text, doc), markedPreview };
}

export function isPreviewMark(annotation: string): boolean {
  return simpleNameIn(annotation) === 'PreviewFeature';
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

/** A module's declaration as it is on disk. */
export const savedModule = derived((checkout: Checkout, name: string): Documented | undefined => {
  const module = modulesOf(checkout).get(name);
  return module && moduleDeclarationIn(checkout.files.read(module.infoFile)?.text ?? '');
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
    file === place.module.infoFile || exportsOf(checkout, place.module.name).has(place.packageName);
  return isApi ? place : undefined;
}

/** Whether the settings, or the checkout's own `@since` test, leave out the module or this name in it. */
export function ignoring(checkout: Checkout, settings: Settings, module: string): (name: string) => boolean {
  if (settings.sinceIgnore.includes(module)) return () => true;
  const ignored = [...settings.sinceIgnore, ...(checkerTestOf(checkout, module)?.excluded ?? [])];
  return (name) => ignored.some((each) => name === each || name.startsWith(`${each}.`));
}
