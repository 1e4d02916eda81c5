import type { Lens } from '../lens';

export interface Explorer {
  readonly lens: Lens;
}

export function registerExplorer(lens: Lens): Explorer {
  return { lens };
}
