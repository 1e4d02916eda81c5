import { reporter } from '../../core/finding';
import { actionRules } from './rules/actions';
import { descriptionRules } from './rules/descriptions';
import { requiresRules } from './rules/requires';
import { vmOptionRules } from './rules/vm-options';

export const rules = { ...descriptionRules, ...actionRules, ...requiresRules, ...vmOptionRules };

export const report = reporter(rules);
