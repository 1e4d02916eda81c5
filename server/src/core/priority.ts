import os from 'node:os';

/** Lets the calling worker thread give way to keystrokes. Only on Linux has a thread a priority of its own. */
export function workInBackground(): void {
  if (process.platform !== 'linux') return;
  const lower = os.constants.priority.PRIORITY_BELOW_NORMAL;
  if (os.getPriority() < lower) os.setPriority(lower);
}
