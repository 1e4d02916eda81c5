// The requests that look through a whole tree: references, workspace symbols, and the count above a library class.
import path from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import type { Checkout } from '../checkout/checkout';
import type { Context } from '../checkout/language';
import type { Document } from '../core/document';
import { messageOf } from '../core/errors';
import { isWithin } from '../core/paths';
import { paced } from '../core/slices';
import type { Span } from '../core/span';
import type { WorkerThread } from '../core/threads';
import { placeOf as declarationOf } from '../java/assist/names';
import { usesIn, type Sought } from '../java/assist/references';
import { typesOf } from '../java/syntax/outline';
import { loadJavaParser } from '../java/syntax/parser';
import { mainClassOf } from '../jtreg/code/test-methods';
import { testsOf } from '../jtreg/finder/tests';
import { isOn, namesOf } from '../navigation/language';
import { runTestsUsingCommand } from '../protocol/navigation';
import type { SearchStep } from '../test-tree/word-index';
import type { CatalogService } from '../test-tree/worker';
import { pathOf, symbolKinds, uriOf } from './convert';
import { placeOf } from './tests';
import type { Workspace } from './workspace';

export const searchCapabilities: lsp.ServerCapabilities = {
  referencesProvider: { workDoneProgress: true },
  workspaceSymbolProvider: { workDoneProgress: true },
};

const maxSymbols = 100;

type Catalogs = () => WorkerThread<CatalogService>;

export function serveSearches(workspace: Workspace, catalogs: Catalogs): void {
  const { connection } = workspace;

  connection.onReferences(
    async ({ textDocument, position, context: { includeDeclaration } }, token, progress) => {
      const context = workspace.contextOf(pathOf(textDocument.uri));
      if (!context?.document.path.endsWith('.java') || !isOn(context)) return null;
      await loadJavaParser();
      const found = soughtAt(context, context.document.lines.offsetAt(position));
      if (!found) return null;
      const { sought } = found;
      progress.begin(`References to ${sought.name}`, 0, undefined, true);
      const locations: lsp.Location[] = [];
      const files = found.isPrivate
        ? [sought.file]
        : filesHolding(context.checkout, sought, catalogs, (share) => progress.report(100 * share));
      try {
        for await (const file of files) {
          if (token.isCancellationRequested) break;
          const document = context.checkout.files.current(file);
          const uses = document ? usesOrNone(workspace, context.checkout, document, sought) : [];
          for (const use of uses.filter(
            ({ start }) => includeDeclaration || file !== sought.file || start !== sought.offset,
          ))
            if (document) locations.push({ uri: uriOf(file), range: document.lines.rangeOf(use) });
        }
      } finally {
        progress.done();
      }
      return token.isCancellationRequested ? cancelled() : locations;
    },
  );

  connection.onWorkspaceSymbol(async ({ query }, token, progress) => {
    const [, className = '', member] = /^([\w$]+)(?:[.#]([\w$]*))?$/.exec(query.trim()) ?? [];
    if (className === '' || className.length > 200 || workspace.settings.javaNavigation === 'nowhere')
      return null;
    progress.begin('Finding classes', undefined, undefined, true);
    const symbols: lsp.SymbolInformation[] = [];
    try {
      for (const checkout of workspace.checkouts()) {
        const pattern = new RegExp(className.replaceAll('$', '\\$'), 'i');
        const files = await catalogs().call('filesNamedLike', placeOf(checkout), pattern);
        const shortestFirst = files.sort((a, b) => path.basename(a).length - path.basename(b).length);
        for await (const file of paced(shortestFirst.slice(0, maxSymbols))) {
          if (token.isCancellationRequested) return cancelled();
          const document = checkout.files.current(file);
          if (document) symbols.push(...symbolsIn(checkout, document, member));
        }
      }
    } finally {
      progress.done();
    }
    return symbols;
  });

  connection.onCodeLensResolve(async (lens) => {
    const file = pathOf(String(lens.data));
    const checkout = file === undefined ? undefined : workspace.checkoutOf(file);
    if (!checkout || file === undefined) return lens;
    const answer = await catalogs().call('ask', placeOf(checkout), {
      root: checkout.root,
      name: 'testsUsing',
      args: [file],
    });
    const count = 'value' in answer && Array.isArray(answer.value) ? answer.value.length : undefined;
    if (!count)
      return {
        ...lens,
        command: {
          title: count === 0 ? 'No test names this class' : 'Its tests could not be counted',
          command: '',
        },
      };
    const title = `Run the ${count === 1 ? 'test that uses' : `${count.toLocaleString('en-US')} tests that use`} this class`;
    return { ...lens, command: { title, command: runTestsUsingCommand, arguments: [lens.data] } };
  });
}

/** The line above a library class has no text yet, since to count its tests takes a search. */
export function usageLensOf(context: Context): lsp.CodeLens[] {
  const { checkout, document } = context;
  const isAmongTests = checkout.kind === 'suite' || isWithin(checkout.resolve('test'), document.path);
  const isHelper =
    document.path.endsWith('.java') &&
    isAmongTests &&
    !isWithin(checkout.resolve('test/micro'), document.path);
  const type =
    isHelper && isOn(context) && testsOf(checkout, document).length === 0 ? mainClassOf(document) : undefined;
  return type ? [{ range: document.lines.rangeOf(type.nameSpan), data: uriOf(document.path) }] : [];
}

function cancelled(): lsp.ResponseError<void> {
  return new lsp.ResponseError(lsp.LSPErrorCodes.RequestCancelled, 'The search was cancelled.');
}

function soughtAt(context: Context, offset: number): { sought: Sought; isPrivate: boolean } | undefined {
  const names = namesOf(context);
  const use = names.at(offset);
  const [meaning] = use?.meanings ?? [];
  const place = meaning && declarationOf(meaning, names.file);
  if (!use || !meaning || !place) return undefined;
  const symbol =
    meaning.kind === 'class' ? meaning.symbol : meaning.kind === 'member' ? meaning.member.symbol : undefined;
  const name = symbol?.name ?? context.document.text.slice(use.span.start, use.span.end);
  return {
    sought: { ...place, name, isClass: meaning.kind === 'class' },
    isPrivate: !symbol || symbol.access === 'private',
  };
}

/** The other thread searches the next files while this one looks into the last. Unsaved text counts too. */
async function* filesHolding(
  checkout: Checkout,
  { name, file }: Sought,
  catalogs: Catalogs,
  report: (share: number) => void,
): AsyncGenerator<string> {
  const open = new Set([file, ...checkout.files.buffers.keys()].filter((each) => each.endsWith('.java')));
  const withSources = !isWithin(checkout.resolve('test'), file);
  const stepFrom = (from: number): Promise<SearchStep> => {
    const step = catalogs().call('search', placeOf(checkout), name, withSources, from);
    // After a cancellation nobody waits for it.
    step.catch(() => undefined);
    return step;
  };
  let next = stepFrom(0);
  yield* paced(open);
  for (let isDone = false; !isDone;) {
    const { files, done, total } = await next;
    isDone = done >= total;
    if (!isDone) next = stepFrom(done);
    report(done / Math.max(1, total));
    yield* paced(files.filter((each) => !open.has(each)));
  }
}

function usesOrNone(workspace: Workspace, checkout: Checkout, document: Document, sought: Sought): Span[] {
  try {
    return document.text.includes(sought.name) ? usesIn(namesOf({ checkout, document }), sought) : [];
  } catch (error) {
    workspace.log(`References in ${document.path} are missing: ${messageOf(error)}`);
    return [];
  }
}

/** After a `.` or `#` in the query, it gives the members of the class that hold the rest. */
function symbolsIn(
  checkout: Checkout,
  document: Document,
  member: string | undefined,
): lsp.SymbolInformation[] {
  const type = mainClassOf(document) ?? typesOf(document)[0];
  if (!type) return [];
  const found =
    member === undefined
      ? [type]
      : type.members.filter(({ name }) => name.toLowerCase().includes(member.toLowerCase()));
  return found.map(({ name, kind, nameSpan }) => ({
    name: member === undefined ? name : `${type.name}.${name}`,
    kind: symbolKinds[kind],
    containerName: checkout.relative(path.dirname(document.path)),
    location: { uri: uriOf(document.path), range: document.lines.rangeOf(nameSpan) },
  }));
}
