import type { Connection } from 'vscode-languageserver/node';
import type { Checkout } from '../checkout/checkout';
import type { FileChange } from '../checkout/files';
import type { Document } from '../core/document';

/** What the handlers of custom requests get from the server. */
export interface Services {
  readonly connection: Connection;
  /** The checkouts that the workspace folders lie in or hold, and those of open files. */
  checkouts(): readonly Checkout[];
  checkoutOf(file: string): Checkout | undefined;
  /** The editor's buffer of a file, if it is open. */
  openDocument(file: string): Document | undefined;
  /** A buffer was opened, edited or closed. */
  onBufferChanged(listener: (file: string) => void): void;
  /** Files changed on disk. The checkout has already forgotten what it knew of them. */
  onFilesChanged(listener: (checkout: Checkout, changes: readonly FileChange[]) => void): void;
  onCheckoutsChanged(listener: () => void): void;
  log(message: string): void;
}
