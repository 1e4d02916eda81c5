import type * as lsp from 'vscode-languageserver/node';
import type { Completion } from '../checkout/language';
import type { Document } from '../core/document';
import { toCompletionItem } from './convert';

/** An editor that cannot ask for further edits later gets those of this many completions at once. */
const maxEager = 8;

/** Keeps the last list, so that what a class needs is worked out only when the editor selects it. */
export class Completions {
  private last: { serial: number; completions: readonly Completion[]; document: Document } | undefined;

  constructor(private readonly resolvesEdits: () => boolean) {}

  toList(completions: readonly Completion[], document: Document): lsp.CompletionItem[] | lsp.CompletionList {
    const serial = (this.last?.serial ?? 0) + 1;
    this.last = { serial, completions, document };
    let eager = this.resolvesEdits() ? 0 : maxEager;
    const items = completions.map((completion, rank) => {
      const item = toCompletionItem(completion, rank, document);
      if (!completion.furtherEdits) return item;
      const marked = { ...item, labelDetails: { description: completion.detail }, data: [serial, rank] };
      return eager-- > 0 ? this.resolve(marked) : marked;
    });
    return completions.some(({ isOfPartialList }) => isOfPartialList) ? { isIncomplete: true, items } : items;
  }

  resolve(item: lsp.CompletionItem): lsp.CompletionItem {
    const [serial, rank = -1] = Array.isArray(item.data) ? (item.data as number[]) : [];
    if (!this.last || this.last.serial !== serial) return item;
    const { completions, document } = this.last;
    const edits = completions[rank]?.furtherEdits?.() ?? [];
    return {
      ...item,
      additionalTextEdits: edits.map(({ span, text }) => ({
        range: document.lines.rangeOf(span),
        newText: text,
      })),
    };
  }
}
