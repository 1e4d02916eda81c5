import path from 'node:path';
import { readLevels } from '../check/rules';
import { defaultSettings, type Settings } from '../core/settings';

/** Reads the `jdkLens` section of an editor's settings. What is wrong keeps its default, and gets a message. */
export function readSettings(
  section: unknown,
  folder: string,
  hasOtherJavaExtension: boolean = false,
): { settings: Settings; problems: string[] } {
  const { rules, bugUrl, since, java } = fieldsOf(section);
  const { apiHistory, ignore } = fieldsOf(since);
  const { navigation = 'auto' } = fieldsOf(java);
  const levels = readLevels(Object.entries(fieldsOf(rules)));
  const problems = levels.problems.map((problem) => `jdkLens.rules: ${problem}`);
  const isWebAddress = typeof bugUrl === 'string' && /^https?:\/\//.test(bugUrl);
  if (bugUrl && !isWebAddress) problems.push('jdkLens.bugUrl must start with https:// or http://.');
  if (!['auto', 'on', 'off'].includes(String(navigation)))
    problems.push('jdkLens.java.navigation must be auto, on or off.');
  const yields = navigation !== 'on' && hasOtherJavaExtension;
  const settings: Settings = {
    rules: levels.rules,
    bugUrl: isWebAddress ? bugUrl : defaultSettings.bugUrl,
    apiHistory:
      typeof apiHistory === 'string' && apiHistory !== '' ? path.resolve(folder, apiHistory) : undefined,
    javaNavigation: navigation === 'off' ? 'nowhere' : yields ? 'outside projects' : 'everywhere',
    sinceIgnore: Array.isArray(ignore) ? ignore.filter((name) => typeof name === 'string') : [],
  };
  return { settings, problems };
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}
