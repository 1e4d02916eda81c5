import path from 'node:path';
import type { Checkout } from '../checkout/checkout';
import type { Context } from '../checkout/language';
import type { SourcePlace } from '../checkout/modules';
import { unitOf, unitOfFile } from '../java/model/classes';
import { Resolver } from '../java/model/resolver';
import { SourcePath } from '../java/model/source-path';
import { outlineOf } from '../java/syntax/outline';
import { checkerTestOf } from './checker';
import type { ApiElement, ElementFacts, Unchecked } from './element';
import type { ApiHistory } from './history/history';
import { oldestRelease } from './history/releases';
import {
  isPreviewMark,
  moduleDeclarationIn,
  packageDeclarationIn,
  savedModule,
  savedPackage,
  type Documented,
} from './scope';
import { Timeline } from './timeline';
import { TypeReader } from './type-reader';

export interface FileApi {
  /** Those that the file declares, each after its parent. */
  readonly elements: readonly ApiElement[];
  readonly unchecked: readonly Unchecked[];
  readonly timeline: Timeline;
  /** The JDK's check skips a package that has no package-info.java. */
  readonly skipped: boolean;
}

/** The history is made on one system, and so may lack what only another has. */
const recordedPlatforms = ['share', 'unix', 'linux'];

const undocumented: Documented = {
  nameSpan: { start: 0, end: 0 },
  start: 0,
  doc: undefined,
  tag: undefined,
  markedPreview: false,
};

export function apiOf({ document, checkout }: Context, place: SourcePlace, history: ApiHistory): FileApi {
  const { name: moduleName, infoFile } = place.module;
  const isModule = document.path === infoFile;
  const moduleDeclaration = isModule ? moduleDeclarationIn(document.text) : savedModule(checkout, moduleName);
  const timeline = new Timeline(checkout, history, moduleName, moduleDeclaration);
  const currentWords = checkerTestOf(checkout, moduleName)?.currentWords ?? [];
  const element = (read: ElementFacts): ApiElement => {
    const { tag } = read;
    const isCurrent = tag && tag.form !== 'misspelt' && currentWords.includes(tag.word);
    const facts = isCurrent
      ? { ...read, tag: { ...tag, form: 'valid' as const, release: timeline.current } }
      : read;
    const isRecorded = facts.presence.present !== 0 || recordedPlatforms.includes(place.root.platform);
    const real = isRecorded
      ? timeline.realRelease(facts.presence, facts.preview)
      : {
          earliest: oldestRelease,
          latest: timeline.current,
          doubt: `The API history lacks what only ${place.root.platform} has`,
        };
    return Object.assign(facts, { real });
  };
  const api = { unchecked: [], timeline, skipped: false };

  const module = element({
    ...(moduleDeclaration ?? undocumented),
    kind: 'module',
    label: moduleName,
    scope: '',
    parent: undefined,
    preview: false,
    presence: history.ofModule(moduleName),
  });
  if (isModule) return { ...api, elements: moduleDeclaration ? [module] : [] };

  const { packageName } = place;
  const binaryName = packageName.replaceAll('.', '/');
  const isPackage = path.basename(document.path) === 'package-info.java';
  const declaration = isPackage
    ? packageDeclarationIn(document.text)
    : savedPackage(checkout, moduleName, packageName);
  const presence = history.ofPackage(binaryName);
  const mayBePreview = presence.present === 0 || (presence.preview & timeline.recorded) !== 0;
  const parent = element({
    ...(declaration ?? undocumented),
    kind: 'package',
    label: packageName,
    scope: packageName,
    parent: module,
    presence,
    preview: declaration?.markedPreview || (mayBePreview && holdsOnlyPreviews(checkout, packageName)),
  });
  if (isPackage) return { ...api, elements: declaration ? [parent] : [] };

  const file = outlineOf(document);
  const unit = unitOf(file, packageName);
  const reader = new TypeReader(
    document.text,
    history,
    new Resolver(new SourcePath(checkout), unit, history.classesOf(timeline.nearest)),
    element,
  );
  reader.unchecked.push(...file.unreadable.map((span) => ({ span, scope: packageName })));
  // A file that names another package is a snippet or a stray, which the build would not put into this one.
  if (file.package?.name === packageName) reader.readTypes(file.types, unit.types, undefined, parent);
  return { elements: reader.elements, unchecked: reader.unchecked, timeline, skipped: !declaration };
}

function holdsOnlyPreviews(checkout: Checkout, packageName: string): boolean {
  let found = false;
  for (const [name, file] of new SourcePath(checkout).jdkClassesIn(packageName)) {
    const type = unitOfFile(checkout, file)?.types.get(name);
    if (type?.access !== 'public') continue;
    if (!type.annotations.some(isPreviewMark)) return false;
    found = true;
  }
  return found;
}
