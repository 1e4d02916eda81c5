import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import type { Document } from '../../core/document';
import { span } from '../../core/span';
import type { Declaration } from '../syntax/declaration';
import { outlineWithinLimits, readOutline, type Outline } from '../syntax/outline';
import { binaryNameOf, unitOf, unitOfFile, type CompilationUnit, type CompiledClasses } from './classes';
import { Resolver } from './resolver';
import type { SourcePath } from './source-path';
import { ClassSymbol, type TypeScope } from './symbols';

/** The classes of one source, and all that it can reach. It holds for one look at the file, and is then dropped. */
export class JavaFile {
  readonly outline: Outline;
  readonly scope: TypeScope;
  readonly resolver: Resolver;
  readonly unit: CompilationUnit;
  /** A compact source file has its class here, although that is not written. */
  readonly types: readonly Declaration[];
  private readonly classes = new Map<string, ClassSymbol | undefined>();
  private readonly topLevels = new Map<Declaration, ClassSymbol>();
  private readonly scopes = new Map<CompilationUnit, TypeScope>();

  constructor(
    readonly document: Document,
    readonly sourcePath: SourcePath,
    compiled?: CompiledClasses,
  ) {
    this.outline = outlineWithinLimits(document) ?? readOutline('');
    const isCompact = this.outline.looseMembers.some(({ kind }) => kind === 'method');
    this.types = isCompact ? [compactClass(document, this.outline)] : this.outline.types;
    const base = { kind: 'module', name: 'java.base', onDemand: false, span: span(0) } as const;
    this.unit = unitOf({
      ...this.outline,
      types: this.types,
      imports: [...this.outline.imports, ...(isCompact ? [base] : [])],
    });
    this.resolver = new Resolver(sourcePath, this.unit, compiled);
    this.scope = this.scopeOf(this.unit, document);
  }

  topLevel(name: string): ClassSymbol | undefined {
    const declaration = this.types.find((each) => each.name === name);
    return declaration && this.symbolFor(declaration);
  }

  symbolFor(topLevel: Declaration, scope: TypeScope = this.scope): ClassSymbol {
    const binaryName = binaryNameOf(scope.packageName, topLevel.name);
    const symbol = this.topLevels.get(topLevel) ?? new ClassSymbol(topLevel, scope, { binaryName });
    this.topLevels.set(topLevel, symbol);
    return symbol;
  }

  classNamed(binaryName: string | undefined): ClassSymbol | undefined {
    if (binaryName === undefined) return undefined;
    if (!this.classes.has(binaryName)) this.classes.set(binaryName, this.load(binaryName));
    return this.classes.get(binaryName);
  }

  /** Gives the text, as the symbols have it, of this file or of one that a symbol came from. */
  documentAt(file: string): Document | undefined {
    return [...this.scopes.values()].find(({ document }) => document.path === file)?.document;
  }

  private load(binaryName: string): ClassSymbol | undefined {
    const source = this.resolver.sourceOf(binaryName);
    if (!source) return undefined;
    const { outer, unit } = source;
    if (outer)
      return this.classNamed(outer.binaryName)?.memberType(binaryName.slice(outer.binaryName.length + 1));
    const name = binaryName.slice(binaryName.lastIndexOf('/') + 1);
    if (unit.file === undefined) return this.topLevel(name);
    const document = this.scopes.get(unit)?.document ?? recentDocument(this.sourcePath.checkout, unit.file);
    const declaration = document && outlineWithinLimits(document)?.types.find((each) => each.name === name);
    return declaration && this.symbolFor(declaration, this.scopeOf(unit, document));
  }

  private scopeOf(unit: CompilationUnit, document: Document): TypeScope {
    const known = this.scopes.get(unit);
    if (known) return known;
    const types = new Map<string, ClassSymbol | undefined>();
    const find = (name: string): ClassSymbol | undefined => {
      // A file may declare further classes, which no source path finds by their names.
      const own =
        unit === this.unit
          ? undefined
          : outlineWithinLimits(document)?.types.find((each) => each.name === name);
      return own ? this.symbolFor(own, scope) : this.classNamed(this.resolver.resolve(name, unit, undefined));
    };
    const scope: TypeScope = {
      document,
      packageName: unit.packageName,
      classNamed: (binaryName) => this.classNamed(binaryName),
      typeNamed(name) {
        if (!types.has(name)) types.set(name, find(name));
        return types.get(name);
      },
    };
    this.scopes.set(unit, scope);
    return scope;
  }
}

function compactClass({ path: file, text }: Document, { types, looseMembers, end }: Outline): Declaration {
  return {
    kind: 'class',
    name: path.basename(file, '.java'),
    nameSpan: span(end),
    start: end,
    end: text.length,
    doc: undefined,
    annotations: [],
    modifiers: ['final'],
    head: '',
    headStart: end,
    body: span(end, text.length),
    members: [...types, ...looseMembers],
    initialisers: [],
  };
}

interface Slot {
  document: Document | undefined;
}

/** The sources of `String`, `Arrays` and their like, with their outlines, take some 30 MB at this size. */
const maxRecentCharacters = 12_000_000;

/** These are the slots that hold a document, the one that was used last at the end. */
const recent = new Set<Slot>();
let recentCharacters = 0;

/** A file gets a new slot whenever it changes. */
const slotOf = derived((checkout: Checkout, file: string): Slot => {
  unitOfFile(checkout, file);
  return { document: undefined };
});

/** Gives a source as the user sees it, and keeps those that were used last. */
function recentDocument(checkout: Checkout, file: string): Document | undefined {
  const slot = slotOf(checkout, file);
  if (!recent.delete(slot)) {
    slot.document = checkout.files.current(file);
    recentCharacters += slot.document?.text.length ?? 0;
  }
  const { document } = slot;
  recent.add(slot);
  for (const oldest of recent) {
    if (recentCharacters <= maxRecentCharacters) break;
    recentCharacters -= oldest.document?.text.length ?? 0;
    oldest.document = undefined;
    recent.delete(oldest);
  }
  return document;
}
