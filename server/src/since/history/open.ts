import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import type { Files } from '../../checkout/files';
import { UserError } from '../../core/errors';
import { CtSym } from './ct-sym';
import { ApiHistory } from './history';
import type { HistorySource } from './source';
import { SymbolFiles } from './symbols';

/** Where a checkout keeps its symbol files: from JDK 19 on, and before. */
const symbolFolders = ['src/jdk.compiler/share/data/symbols', 'make/data/symbols'];

/** Where a JDK home keeps its ct.sym. The last is for a macOS bundle. */
const archives = ['lib/ct.sym', 'ct.sym', 'Contents/Home/lib/ct.sym'];

/** The place that the settings name, else the checkout's own symbol files, if it has any. */
export function historyPlace(checkout: Checkout, chosen: string | undefined): string | undefined {
  return chosen ?? symbolFolderIn(checkout.files, checkout.root);
}

/** The history at a JDK home, a ct.sym, a symbols folder or a checkout. Throws a `UserError` that says why not. */
export function openHistory(checkout: Checkout, place: string): ApiHistory {
  const history = historyAt(checkout, place);
  if (history instanceof UserError) throw history;
  return history;
}

/** A failure is remembered too, so that a damaged history is not read again at each keystroke. */
const historyAt = derived(({ files }: Checkout, place: string): ApiHistory | UserError => {
  try {
    return new ApiHistory(sourceAt(files, place));
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
});

function sourceAt(files: Files, place: string): HistorySource {
  const isIndex = path.basename(place) === 'symbols' && files.isFile(place);
  const folder = isIndex ? path.dirname(place) : symbolFolderIn(files, place);
  if (folder) return new SymbolFiles((name) => files.read(path.join(folder, name))?.text);
  const archive = [place, ...archives.map((name) => path.join(place, name))].find((file) =>
    files.isFile(file),
  );
  if (!archive) {
    throw new UserError(
      files.isFolder(place) ? 'It has no lib/ct.sym and no file named symbols.' : 'It does not exist.',
    );
  }
  const bytes = files.readBytes(archive);
  if (!bytes) throw new UserError('It cannot be read.');
  return new CtSym(bytes);
}

function symbolFolderIn(files: Files, top: string): string | undefined {
  return [...symbolFolders, '.']
    .map((folder) => path.join(top, folder))
    .find((folder) => files.isFile(path.join(folder, 'symbols')));
}
