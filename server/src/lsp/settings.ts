import path from 'node:path';
import { readLevels } from '../check/rules';
import { defaultSettings, type Settings } from '../core/settings';

/** Reads the `jdkLens` section of an editor's settings. What is wrong keeps its default, and gets a message. */
export function readSettings(section: unknown, folder: string): { settings: Settings; problems: string[] } {
  const { rules, bugUrl, since } = fieldsOf(section);
  const { apiHistory, ignore } = fieldsOf(since);
  const levels = readLevels(Object.entries(fieldsOf(rules)));
  const problems = levels.problems.map((problem) => `jdkLens.rules: ${problem}`);
  const isWebAddress = typeof bugUrl === 'string' && /^https?:\/\//.test(bugUrl);
  if (bugUrl && !isWebAddress) problems.push('jdkLens.bugUrl must start with https:// or http://.');
  const settings: Settings = {
    rules: levels.rules,
    bugUrl: isWebAddress ? bugUrl : defaultSettings.bugUrl,
    apiHistory:
      typeof apiHistory === 'string' && apiHistory !== '' ? path.resolve(folder, apiHistory) : undefined,
    sinceIgnore: Array.isArray(ignore) ? ignore.filter((name) => typeof name === 'string') : [],
  };
  return { settings, problems };
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}
