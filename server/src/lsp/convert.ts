import * as lsp from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { findRuleSection } from '../check/rule-page';
import type { Completion, Location, OutlineItem, Signatures } from '../checkout/language';
import { behindLink, throughLink } from '../checkout/links';
import type { Document } from '../core/document';
import type { Edit } from '../core/edit';
import type { Finding } from '../core/finding';
import type { Severity } from '../core/rule';

export function uriOf(file: string): string {
  return URI.file(throughLink(file)).toString();
}

export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? behindLink(parsed.fsPath.replace(/(?<=[^:])[/\\]$/, '')) : undefined;
}

const diagnosticSeverities: Record<Severity, lsp.DiagnosticSeverity> = {
  error: 1,
  warning: 2,
  info: 3,
  hint: 4,
};

export function toDiagnostic(
  { severity, rule, message }: Pick<Finding, 'severity' | 'rule' | 'message'>,
  range: lsp.Range,
): lsp.Diagnostic {
  const section = findRuleSection(rule);
  const codeDescription = section && { href: `${URI.file(section.path).toString()}#L${section.line + 1}` };
  return {
    range,
    severity: diagnosticSeverities[severity],
    code: rule,
    codeDescription,
    source: 'JDK Lens',
    message,
  };
}

const completionKinds: Record<Completion['kind'], lsp.CompletionItemKind> = {
  keyword: lsp.CompletionItemKind.Keyword,
  class: lsp.CompletionItemKind.Class,
  file: lsp.CompletionItemKind.File,
  folder: lsp.CompletionItemKind.Folder,
  module: lsp.CompletionItemKind.Module,
  property: lsp.CompletionItemKind.Property,
  value: lsp.CompletionItemKind.Value,
  snippet: lsp.CompletionItemKind.Snippet,
  method: lsp.CompletionItemKind.Method,
  field: lsp.CompletionItemKind.Field,
  variable: lsp.CompletionItemKind.Variable,
};

export function toCompletionItem(
  completion: Completion,
  rank: number,
  document: Document,
): lsp.CompletionItem {
  const { label, kind, span, text = label, detail, documentation, keywords } = completion;
  return {
    label,
    kind: completionKinds[kind],
    detail,
    documentation: documentation === undefined ? undefined : { kind: 'markdown', value: documentation },
    filterText: keywords && `${label} ${keywords}`,
    sortText: String(rank).padStart(6, '0'),
    insertTextFormat: kind === 'snippet' ? lsp.InsertTextFormat.Snippet : undefined,
    textEdit: { range: document.lines.rangeOf(span), newText: text },
  };
}

export function toSignatureHelp({ overloads, activeOverload }: Signatures): lsp.SignatureHelp {
  return {
    activeSignature: activeOverload,
    activeParameter: overloads[activeOverload]?.activeParameter,
    signatures: overloads.map(({ label, parameters, activeParameter, documentation }) => ({
      label,
      activeParameter,
      parameters: parameters.map(({ start, end }) => ({ label: [start, end] })),
      documentation: documentation === undefined ? undefined : { kind: 'markdown', value: documentation },
    })),
  };
}

export function toLocation({ path, position = { line: 0, character: 0 } }: Location): lsp.Location {
  return { uri: uriOf(path), range: { start: position, end: position } };
}

export function toLinkTarget(target: string | Location): string {
  if (typeof target === 'string') return target;
  const { path, position } = target;
  return uriOf(path) + (position ? `#L${position.line + 1},${position.character + 1}` : '');
}

export const symbolKinds: Record<OutlineItem['kind'], lsp.SymbolKind> = {
  test: lsp.SymbolKind.Event,
  action: lsp.SymbolKind.Function,
  group: lsp.SymbolKind.Array,
  section: lsp.SymbolKind.Namespace,
  class: lsp.SymbolKind.Class,
  interface: lsp.SymbolKind.Interface,
  enum: lsp.SymbolKind.Enum,
  record: lsp.SymbolKind.Struct,
  annotation: lsp.SymbolKind.Interface,
  method: lsp.SymbolKind.Method,
  constructor: lsp.SymbolKind.Constructor,
  field: lsp.SymbolKind.Field,
  constant: lsp.SymbolKind.EnumMember,
};

export function toSymbol(
  { name, detail, kind, span, nameSpan, children }: OutlineItem,
  document: Document,
): lsp.DocumentSymbol {
  const range = document.lines.rangeOf(span);
  return {
    // Editors reject a whole outline for one blank name.
    name: name.trim() || '?',
    detail,
    kind: symbolKinds[kind],
    range,
    selectionRange: nameSpan ? document.lines.rangeOf(nameSpan) : { start: range.start, end: range.start },
    children: children?.map((child) => toSymbol(child, document)),
  };
}

/** Undefined if a file to change cannot be had, since half of an edit is worse than none. */
export function toWorkspaceEdit(
  edits: readonly Edit[],
  documentOf: (file: string | undefined) => Document | undefined,
): lsp.WorkspaceEdit | undefined {
  const changes: Record<string, lsp.TextEdit[]> = {};
  const documents = new Map(
    [...new Set(edits.map(({ path }) => path))].map((file) => [file, documentOf(file)]),
  );
  for (const { path, span, text } of edits) {
    const document = documents.get(path);
    if (!document) return undefined;
    (changes[uriOf(document.path)] ??= []).push({ range: document.lines.rangeOf(span), newText: text });
  }
  return { changes };
}
