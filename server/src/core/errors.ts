/** Bad input. Its message names the cause and the remedy, and is shown as it is, with no stack. */
export class UserError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
