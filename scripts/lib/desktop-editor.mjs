import fs from 'node:fs';
import path from 'node:path';
import { onPath } from './system.mjs';

/** The `code` command of a desktop VS Code that can open a window here. */
export function desktopCommand() {
  const hasScreen = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (!hasScreen || process.env.JDK_LENS_EDITOR === 'served') return undefined;
  const onMac = '/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';
  return onPath('code') ?? (fs.existsSync(onMac) ? onMac : undefined);
}

/** The program behind the `code` command, which unlike the command waits for the tests to end. */
export function desktopExecutable() {
  const command = desktopCommand();
  const bin = command && path.dirname(fs.realpathSync(command));
  const places = ['../code', '../Code.exe', '../../../MacOS/Code', '../../../MacOS/Electron'];
  return bin && places.map((place) => path.resolve(bin, place)).find(fs.existsSync);
}
