import type { Language } from '../../checkout/language';
import { parentOf } from '../../core/paths';
import { syntaxOf } from '../finder/comments';
import { folderProperties } from '../suite/properties/folder';
import { complete } from './assist/complete';
import { definitions, hover } from './assist/explain';
import { links, outline } from './assist/structure';
import { check } from './check/check';
import { rules } from './rules';

export const tagsLanguage: Language = {
  name: 'test descriptions',
  rules,
  handles: (file, checkout) =>
    syntaxOf(file) !== undefined && folderProperties(checkout, parentOf(file)) !== undefined,
  check,
  complete,
  hover,
  definitions,
  links,
  outline,
};
