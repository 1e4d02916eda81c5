import type { Files } from '../checkout/files';
import { messageOf, UserError } from '../core/errors';

/** Reads a JSON object of one of our formats. `remedy` ends the message if the file is damaged. */
export function readJsonFile(
  files: Files,
  file: string,
  version: number,
  remedy: string,
): Record<string, unknown> {
  const text = files.read(file)?.text;
  if (text === undefined) throw new UserError(`${file} cannot be read. ${remedy}`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new UserError(`${file} is damaged: ${messageOf(error)}. ${remedy}`);
  }
  if (!isObject(value)) throw new UserError(`${file} is damaged: it holds no JSON object. ${remedy}`);
  if (typeof value.version === 'number' && value.version > version)
    throw new UserError(
      `${file} has format ${value.version}, which is newer than this JDK Lens. Update JDK Lens.`,
    );
  return value;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
