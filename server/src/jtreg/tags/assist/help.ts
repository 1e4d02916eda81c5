import { code, codeBlock, escapeMarkdown } from '../../../core/markdown';
import type { PropertyInfo } from '../../requires/table';
import type { Flag } from '../../vmflags/declarations';
import { takesValue, type ActionInfo, type Help, type OptionInfo } from '../table';

/** The Markdown that hovers and completions share. */

export function helpOf({ usage, help }: Help): string {
  return `${codeBlock(usage)}\n\n${help}`;
}

export function actionHelp(info: ActionInfo): string {
  const options = info.options.map((option) => code(optionUsage(option))).join(', ');
  return helpOf(info) + (options && `\n\nOptions: ${options}`);
}

export function optionUsage(option: OptionInfo): string {
  const { name, value } = option;
  const kinds = typeof value === 'string' ? value : value.filter(Boolean).join('|');
  if (takesValue(option)) return `/${name}=${kinds}`;
  return typeof value === 'string' ? `/${name}` : `/${name}[=${kinds}]`;
}

export function optionHelp(option: OptionInfo): string {
  return helpOf({
    usage: optionUsage(option),
    help: option.help + (option.needsOtherVm ? ' It needs `/othervm`.' : ''),
  });
}

export function propertyHelp({ help, values, type }: PropertyInfo): string {
  return values && type !== 'boolean' ? `${help}\n\nValues: ${values.map(code).join(', ')}` : help;
}

export function flagDetail({ type, defaultValue, kind }: Flag): string {
  const value = type && (defaultValue === undefined ? 'default by platform' : `default ${defaultValue}`);
  return [type, value, kind].filter(Boolean).join(', ');
}

const flagNeeds: Record<Flag['kind'], string> = {
  product: '',
  diagnostic: 'In product builds `-XX:+UnlockDiagnosticVMOptions` must come before it.',
  experimental: '`-XX:+UnlockExperimentalVMOptions` must come before it.',
  develop: 'Only debug builds have it: use `@requires vm.debug`.',
  obsolete: 'The JVM ignores it, with a warning.',
};

export function flagHelp({ description, kind }: Flag): string {
  return [escapeMarkdown(description), flagNeeds[kind]].filter(Boolean).join('\n\n');
}
