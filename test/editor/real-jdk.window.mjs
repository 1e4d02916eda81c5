import fs from 'node:fs';
import copyOfCheckout from './debug-real-jdk.window.mjs';

/** The window opens on an empty folder. A test moves the checkout in, and so sees the extension start. */
export default function (places) {
  const window = copyOfCheckout(places);
  if (window.skip) return window;
  fs.renameSync(window.open, `${window.open}-staged`);
  fs.mkdirSync(window.open);
  return window;
}
