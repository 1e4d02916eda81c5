import * as lsp from 'vscode-languageserver/node';
import { ask, languagesOf } from '../check/features';
import type { Context, Language } from '../checkout/language';
import type { Fix } from '../core/edit';
import { overlaps, span } from '../core/span';
import { Completions } from './completions';
import {
  pathOf,
  toDiagnostic,
  toLinkTarget,
  toLocation,
  toSignatureHelp,
  toSymbol,
  toWorkspaceEdit,
} from './convert';
import type { Diagnostics } from './diagnostics';
import { usageLensOf } from './search';
import type { Workspace } from './workspace';

const openCommand = 'jdkLens.openTarget';

export const featureCapabilities: lsp.ServerCapabilities = {
  completionProvider: {
    triggerCharacters: ['@', ' ', '/', ':', '.', '=', '-', '+', '$', '{', '"', '#', ';', ','],
    resolveProvider: true,
  },
  hoverProvider: true,
  definitionProvider: true,
  typeDefinitionProvider: true,
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  documentLinkProvider: {},
  documentSymbolProvider: { label: 'JDK Lens' },
  foldingRangeProvider: true,
  codeLensProvider: { resolveProvider: true },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix, lsp.CodeActionKind.RefactorRewrite] },
  executeCommandProvider: { commands: [openCommand] },
};

/** Answers LSP's requests about a document from the languages that serve it. */
export function serveFeatures(
  workspace: Workspace,
  diagnostics: Diagnostics,
  capabilities: () => lsp.ClientCapabilities,
): void {
  const { connection } = workspace;
  const completions = new Completions(
    () =>
      capabilities().textDocument?.completion?.completionItem?.resolveSupport?.properties.includes(
        'additionalTextEdits',
      ) === true,
  );

  /** Null where no language has an answer, so that the editor falls back on its own. */
  async function answer<T>(
    { textDocument, position }: { textDocument: lsp.TextDocumentIdentifier; position?: lsp.Position },
    token: lsp.CancellationToken,
    question: (language: Language, context: Context, offset: number) => readonly T[] | undefined,
  ): Promise<T[] | null> {
    const context = workspace.contextOf(pathOf(textDocument.uri));
    if (!context || token.isCancellationRequested) return null;
    const { document, checkout } = context;
    const offset = position ? document.lines.offsetAt(position) : 0;
    const answers = await ask(
      languagesOf(document.path, checkout),
      (language) => question(language, context, offset),
      ({ name }, error) => {
        connection.console.error(
          `${name} failed on ${document.path}: ${error instanceof Error ? error.stack : String(error)}`,
        );
        return [];
      },
    );
    return answers.length > 0 ? answers : null;
  }

  connection.onCompletion(async (params, token) => {
    const document = workspace.contextOf(pathOf(params.textDocument.uri))?.document;
    const found = await answer(params, token, (language, context, offset) =>
      language.complete?.(context, offset, params.context?.triggerCharacter),
    );
    return found && document ? completions.toList(found, document) : null;
  });

  connection.onCompletionResolve((item) => completions.resolve(item));

  connection.onSignatureHelp(async (params, token) => {
    const found = await answer(params, token, (language, context, offset) =>
      [language.signatures?.(context, offset) ?? []].flat(),
    );
    return found?.map(toSignatureHelp)[0] ?? null;
  });

  connection.onTypeDefinition((params, token) =>
    answer(params, token, (language, context, offset) =>
      language.typeDefinitions?.(context, offset).map(toLocation),
    ),
  );

  connection.onHover(async (params, token) => {
    const hovers = await answer(params, token, (language, context, offset) => {
      const hover = language.hover?.(context, offset);
      return hover && [{ ...hover, range: context.document.lines.rangeOf(hover.span) }];
    });
    const texts = hovers?.map(
      async ({ markdown, fuller }) => (await fuller?.().catch(() => markdown)) ?? markdown,
    );
    const value = texts && (await Promise.all(texts)).join('\n\n---\n\n');
    return value === undefined ? null : { contents: { kind: 'markdown', value }, range: hovers?.[0]?.range };
  });

  connection.onDefinition((params, token) =>
    answer(params, token, (language, context, offset) =>
      language.definitions?.(context, offset).map(toLocation),
    ),
  );

  connection.onDocumentLinks((params, token) =>
    answer(params, token, (language, context) =>
      language.links?.(context).map((link) => ({
        range: context.document.lines.rangeOf(link.span),
        target: toLinkTarget(link.target),
        tooltip: link.tooltip,
      })),
    ),
  );

  connection.onDocumentSymbol((params, token) =>
    answer(params, token, (language, context) =>
      language.outline?.(context).map((item) => toSymbol(item, context.document)),
    ),
  );

  connection.onFoldingRanges((params, token) =>
    answer(params, token, (language, context) =>
      language.folds?.(context).map((fold) => {
        const { start, end } = context.document.lines.rangeOf(fold);
        return { startLine: start.line, endLine: end.character === 0 ? end.line - 1 : end.line };
      }),
    ),
  );

  connection.onCodeLens(async (params, token) => {
    const opened = workspace.contextOf(pathOf(params.textDocument.uri));
    const lenses = await answer(params, token, (language, context) =>
      language.codeLenses?.(context).map(({ span, title, target }) => ({
        range: context.document.lines.rangeOf(span),
        command: { title, command: target ? openCommand : '', arguments: target ? [target] : [] },
      })),
    );
    const all = [...(lenses ?? []), ...(opened ? usageLensOf(opened) : [])];
    return all.length > 0 ? all : null;
  });

  connection.onExecuteCommand(async ({ arguments: [target] = [] }) => {
    const given = target as Parameters<typeof toLinkTarget>[0];
    const location = typeof given === 'string' ? undefined : toLocation(given);
    await connection.window.showDocument(
      location
        ? { uri: location.uri, selection: location.range, takeFocus: true }
        : { uri: toLinkTarget(given), external: true },
    );
  });

  connection.onCodeAction(async (params, token) => {
    const document = workspace.contextOf(pathOf(params.textDocument.uri))?.document;
    if (!document) return null;
    const selection = span(
      document.lines.offsetAt(params.range.start),
      document.lines.offsetAt(params.range.end),
    );
    const actionOf = ({ title, edits }: Fix, rest: Omit<lsp.CodeAction, 'title'>): lsp.CodeAction => {
      const edit = toWorkspaceEdit(edits, (file = document.path) =>
        file === document.path ? document : workspace.savedDocument(file),
      );
      return {
        title,
        edit,
        disabled: edit ? undefined : { reason: 'Save the file that this changes first.' },
        ...rest,
      };
    };
    const fixes = (await diagnostics.findingsOf(document))
      .filter((finding) => overlaps(finding.span, selection))
      .flatMap((finding) =>
        (finding.fixes ?? []).map((fix, rank) =>
          actionOf(fix, {
            kind: lsp.CodeActionKind.QuickFix,
            diagnostics: [toDiagnostic(finding, document.lines.rangeOf(finding.span))],
            isPreferred: rank === 0,
          }),
        ),
      );
    const kind = fixes.length > 0 ? lsp.CodeActionKind.QuickFix : lsp.CodeActionKind.RefactorRewrite;
    const others = await answer(params, token, (language, context) =>
      language
        .actions?.(context, selection)
        .map((fix) => actionOf(fix, { kind: fix.isQuickFix ? lsp.CodeActionKind.QuickFix : kind })),
    );
    return [...fixes, ...(others ?? [])];
  });
}
