import { reporter } from '../../core/finding';
import { groupRules } from './groups/rules';
import { problemListRules } from './problem-lists/rules';
import { propertyRules } from './properties/rules';

export const suiteRules = { ...propertyRules, ...groupRules, ...problemListRules };

export const report = reporter(suiteRules);
