import type { Checkout } from '../checkout/checkout';
import type { Document } from '../text/document';

/** A checkout as the user sees it: with the editor's buffers in place of their files. */
export interface Sources {
  readonly checkout: Checkout;
  /** By absolute path. */
  readonly buffers: ReadonlyMap<string, Document>;
}

export function documentOf({ checkout, buffers }: Sources, file: string): Document | undefined {
  return buffers.get(file) ?? checkout.files.read(file);
}
