import path from 'node:path';
import { fileOf } from '../../core/test-id';
import type { RelatedTests } from '../../protocol/tests';

/** Tests that one reason speaks for. Those that make up a folder or a file have its name as their label. */
export type Clue = Omit<RelatedTests, 'label'> & { readonly label?: string };

export function below(folder: string, ids: readonly string[], reason: string, close: boolean): Clue {
  return { label: folder, reason, ids: ids.filter((id) => id.startsWith(`${folder}/`)), close };
}

/** The folders that bear a name, then the files whose names hold it. Beside such a folder, those are a weak clue. */
export function namedAfter(stem: string, ids: readonly string[], close: boolean): Clue[] {
  const folders = ids.flatMap((id) => {
    const at = id.toLowerCase().indexOf(`/${stem.toLowerCase()}/`);
    return at < 0 ? [] : id.slice(0, at + stem.length + 1);
  });
  const files = ids.filter((id) => namesIt(stemOf(fileOf(id)), stem));
  return [
    ...[...new Set(folders)].map((folder) => below(folder, ids, `in a folder named after ${stem}`, close)),
    { reason: `named after ${stem}`, ids: files, close: close && folders.length === 0 },
  ];
}

export function stemOf(file: string): string {
  return path.basename(file).split('.', 1)[0] ?? '';
}

/** Whether the words of `stem` stand in a row in `name`: `os` is in `test_os_linux` and not in `Close`. */
export function namesIt(name: string, stem: string): boolean {
  const words = (text: string): string =>
    `_${text.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_')}_`;
  return words(name).toLowerCase().includes(words(stem).toLowerCase());
}
