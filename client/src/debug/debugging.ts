import type { Explorer } from '../explorer/explorer';
import type { Lens } from '../lens';

export function registerDebugging(lens: Lens, explorer: Explorer): void {
  void [lens, explorer];
}
