import type { Document } from '../core/document';
import type { Edit, Fix } from '../core/edit';
import type { Finding } from '../core/finding';
import type { Position } from '../core/lines';
import type { RuleTable } from '../core/rule';
import type { Settings } from '../core/settings';
import type { Span } from '../core/span';
import type { Checkout } from './checkout';

/** All that a feature may look at. Other files than the document are read from the disk, as jtreg would. */
export interface Context {
  readonly document: Document;
  readonly checkout: Checkout;
  readonly settings: Settings;
}

export interface Completion {
  readonly label: string;
  readonly kind:
    | 'keyword'
    | 'class'
    | 'file'
    | 'folder'
    | 'module'
    | 'property'
    | 'value'
    | 'snippet'
    | 'method'
    | 'field'
    | 'variable';
  /** The text that it replaces: on one line, and touching the cursor. */
  readonly span: Span;
  /** These words find it, beside its label. */
  readonly keywords?: string;
  /** What to insert, if not the label. For the kind `snippet`, in LSP's snippet syntax. */
  readonly text?: string;
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: string;
  /** Gives what else changes when it is chosen, such as an import. That may take some milliseconds. */
  readonly furtherEdits?: () => readonly Edit[];
  /** More letters may bring other completions, so the editor must ask again. */
  readonly isOfPartialList?: boolean;
}

export interface Hover {
  readonly span: Span;
  /** Text from files goes through core/markdown.ts. */
  readonly markdown: string;
  /** Gives the text to show instead, where that takes many files to find. It lets other requests through meanwhile. */
  readonly fuller?: () => Promise<string>;
}

export interface Location {
  readonly path: string;
  readonly position?: Position;
}

export interface Link {
  readonly span: Span;
  /** A web address, or a file. */
  readonly target: string | Location;
  readonly tooltip?: string;
}

export type DeclaredKind =
  'class' | 'interface' | 'enum' | 'record' | 'annotation' | 'method' | 'constructor' | 'field' | 'constant';

export interface OutlineItem {
  readonly name: string;
  readonly detail?: string;
  readonly kind: 'test' | 'action' | 'group' | 'section' | DeclaredKind;
  readonly span: Span;
  /** A click selects this. Without it, a click goes to the start. */
  readonly nameSpan?: Span;
  readonly children?: readonly OutlineItem[];
}

/** A line of text above a line of the document. A click opens its target. */
export interface CodeLens {
  readonly span: Span;
  readonly title: string;
  readonly target?: string | Location;
}

/** The overloads of the call around the cursor. */
export interface Signatures {
  readonly overloads: readonly Overload[];
  readonly activeOverload: number;
}

export interface Overload {
  readonly label: string;
  /** These count in the label. */
  readonly parameters: readonly Span[];
  readonly activeParameter: number;
  /** Markdown. */
  readonly documentation?: string;
}

/** A file or folder that is about to move. It is still at `from`. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

/** The features for one kind of text. Several languages may serve one file; their answers are joined. */
export interface Language {
  readonly name: string;
  readonly rules: RuleTable;
  /** Decides by the path, without reading the file. */
  handles(file: string, checkout: Checkout): boolean;
  /** Its check reads more than `checkout.files` notes, such as the environment. So its findings are never cached. */
  readonly looksBeyondFiles?: boolean;
  /** Loads what cannot be loaded synchronously. Awaited once, before any method below is called. */
  prepare?(): Promise<void>;
  check?(context: Context): readonly Finding[];
  /** The best one comes first. `trigger` is the character whose typing made the editor ask by itself. */
  complete?(context: Context, offset: number, trigger?: string): readonly Completion[];
  hover?(context: Context, offset: number): Hover | undefined;
  definitions?(context: Context, offset: number): readonly Location[];
  typeDefinitions?(context: Context, offset: number): readonly Location[];
  signatures?(context: Context, offset: number): Signatures | undefined;
  links?(context: Context): readonly Link[];
  outline?(context: Context): readonly OutlineItem[];
  folds?(context: Context): readonly Span[];
  codeLenses?(context: Context): readonly CodeLens[];
  /** Edits on offer at a selection, besides the fixes that findings carry. */
  actions?(context: Context, selection: Span): readonly Fix[];
  /** The edits that keep references true. Each has a `path`: that of its file before the move. */
  editsForMoves?(checkout: Checkout, moves: readonly Move[]): Promise<readonly Edit[]>;
}
