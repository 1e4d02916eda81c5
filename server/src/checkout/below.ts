import type { Checkout } from './checkout';
import { walk } from './walk';

/** `walk` for a derived value, which then depends on each folder's list of names. `folder` is from the root. */
export function filesBelow(checkout: Checkout, folder: string): string[] {
  const enter = (entered: string): boolean => {
    checkout.files.list(entered);
    return true;
  };
  const top = checkout.resolve(folder);
  enter(top);
  return [...walk(top, { enter })];
}
