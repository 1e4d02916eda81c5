import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import type { Context, Language, Link, Location } from '../../checkout/language';
import { parentOf } from '../../core/paths';
import { touches } from '../../core/span';
import { isScanned } from '../finder/comments';
import { checkGroups, inSuite } from './groups/checks';
import { completeGroups, hoverGroups, linkGroups, outlineGroups } from './groups/features';
import { groupFilesOf } from './groups/groups';
import { editsForMoves } from './moves/moves';
import { checkProblemList } from './problem-lists/checks';
import { completeProblemList, hoverProblemList, linkProblemList } from './problem-lists/features';
import { problemActions, problemLenses } from './problem-lists/listed-tests';
import { isProblemListName } from './problem-lists/problem-list';
import { checkProperties } from './properties/checks';
import { completeProperties, hoverProperties, linkProperties } from './properties/features';
import { folderProperties } from './properties/folder';
import { suiteRules } from './rules';

type Features = Pick<
  Language,
  'check' | 'complete' | 'hover' | 'links' | 'outline' | 'codeLenses' | 'actions'
>;

const propertiesFile: Features = {
  check: checkProperties,
  complete: completeProperties,
  hover: hoverProperties,
  links: linkProperties,
};

const groupFile: Features = {
  check: (context) => checkGroups(inSuite(context)),
  complete: (context, offset) => completeGroups(inSuite(context), offset),
  hover: (context, offset) => hoverGroups(inSuite(context), offset),
  links: (context) => linkGroups(inSuite(context)),
  outline: (context) => outlineGroups(inSuite(context)),
};

const problemList: Features = {
  check: checkProblemList,
  complete: completeProblemList,
  hover: hoverProblemList,
  links: linkProblemList,
};

const testFile: Features = { codeLenses: problemLenses, actions: problemActions };

function featuresFor(file: string, checkout: Checkout): Features | undefined {
  const name = path.basename(file);
  if (name === 'TEST.ROOT') return propertiesFile;
  const root = folderProperties(checkout, parentOf(file))?.root;
  if (isProblemListName(name)) return problemList;
  if (root === undefined) return undefined;
  if (isScanned(file)) return testFile;
  if (name === 'TEST.properties') return propertiesFile;
  return /^TEST.*groups$/.test(name) || groupFilesOf(checkout, root).includes(file) ? groupFile : undefined;
}

function features({ document, checkout }: Context): Features {
  return featuresFor(document.path, checkout) ?? {};
}

/** The files that the links at an offset lead to. */
function definitionsAmong(links: readonly Link[], offset: number, checkout: Checkout): Location[] {
  return links.flatMap(({ span, target }) =>
    touches(span, offset) && typeof target !== 'string' && checkout.files.isFile(target.path) ? [target] : [],
  );
}

export const suiteLanguage: Language = {
  name: 'suite files',
  rules: suiteRules,
  handles: (file, checkout) => featuresFor(file, checkout) !== undefined,
  check: (context) => features(context).check?.(context) ?? [],
  complete: (context, offset) => features(context).complete?.(context, offset) ?? [],
  hover: (context, offset) => features(context).hover?.(context, offset),
  definitions: (context, offset) =>
    definitionsAmong(features(context).links?.(context) ?? [], offset, context.checkout),
  links: (context) => features(context).links?.(context) ?? [],
  outline: (context) => features(context).outline?.(context) ?? [],
  codeLenses: (context) => features(context).codeLenses?.(context) ?? [],
  actions: (context, selection) => features(context).actions?.(context, selection) ?? [],
  editsForMoves,
};
