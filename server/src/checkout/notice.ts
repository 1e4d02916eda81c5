// The comment with the copyright and the licence, for the top of a new file.
import path from 'node:path';
import { isWithin, upwards } from '../core/paths';
import type { Context } from './language';

const maxNeighbours = 20;

/** This gives the notice that most files of its kind near a file have, with this year. It is empty if they have none. */
export function noticeFor({ checkout, document }: Context): string {
  const { files } = checkout;
  for (const folder of upwards(path.dirname(document.path))) {
    if (!isWithin(checkout.root, folder)) break;
    const neighbours = [...files.list(folder).keys()]
      .map((name) => path.join(folder, name))
      .filter((file) => file !== document.path && path.extname(file) === path.extname(document.path));
    const notices = neighbours
      .slice(0, maxNeighbours)
      .flatMap((file) => noticeIn(files.read(file)?.text ?? '') ?? []);
    const countOf = (notice: string): number => notices.filter((each) => each === notice).length;
    const [usual] = notices.toSorted((a, b) => countOf(b) - countOf(a));
    if (usual) return `${usual}\n\n`;
  }
  return '';
}

function noticeIn(text: string): string | undefined {
  const [comment] = /^\/\*[^]*?\*\//.exec(text.slice(0, 5000)) ?? [];
  if (!comment?.includes('Copyright') || /@test\b/.test(comment)) return undefined;
  return comment
    .replaceAll('\r', '')
    .replace(/(?<=Copyright\D{1,10})\d{4}(?:(?:, |-)\d{4})*/g, `${new Date().getFullYear()}`);
}
