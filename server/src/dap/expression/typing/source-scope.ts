// What a source knows of a frame's locals that a class file does not: which ones exist, and their types in a lambda.
import type { JavaFile } from '../../../java/model/java-file';
import { Member } from '../../../java/model/members';
import { pieceAt } from '../../../java/model/scopes';
import { Typer } from '../../../java/model/typer';
import { variablesFor } from '../../../java/syntax/locals';
import {
  ancestorOf,
  childOf,
  descendantsOf,
  fieldOf,
  isName,
  nodeAt,
  type SyntaxNode,
} from '../../../java/syntax/member-tree';

/** This is where a frame stands. */
export interface Position {
  /** It counts from 1. */
  readonly line: number;
  readonly isLambda: boolean;
  readonly locals: ReadonlySet<string>;
}

export class SourceScope {
  static at(file: JavaFile, { line, isLambda, locals }: Position): SourceScope | undefined {
    const { lines, text } = file.document;
    if (line > lines.count) return undefined;
    const { start, end } = lines.spanOf(line - 1);
    const offset = start + Math.max(0, text.slice(start, end).search(/\S/));
    const piece = pieceAt(file, offset);
    if (!piece) return undefined;
    const typer = new Typer(file, piece);
    // A line may hold several lambdas. The frame has the parameters of its own, and of none inside it.
    const body = descendantsOf(piece.root).findLast(
      (node) =>
        isLambda &&
        node.field === 'body' &&
        node.parent?.type === 'lambda_expression' &&
        node.start < end &&
        node.end > start &&
        variablesFor(node).every((name) => locals.has(typer.scopes.textOf(name))),
    );
    return new SourceScope(typer, body && body.start > offset ? body : nodeAt(piece.root, offset));
  }

  private constructor(
    readonly typer: Typer,
    private readonly node: SyntaxNode,
  ) {}

  /** This gives the name in its declaration. */
  localNamed(name: string): SyntaxNode | undefined {
    const found = this.typer.scopes.variableNamed(name, this.node);
    return found instanceof Member ? undefined : found;
  }

  hasLocalClass(name: string): boolean {
    const found = this.typer.scopes.typeNamed(name, this.node);
    return found !== undefined && 'binaryName' in found && found.binaryName === undefined;
  }

  /** A final local that is made of literals is a constant, which the compiler may not have kept as a variable. */
  constantTextOf(name: SyntaxNode): string | undefined {
    const value = fieldOf(name.parent, 'value');
    const isFinal = childOf(childOf(name.parent?.parent, 'modifiers'), 'final') !== undefined;
    if (!value || !isFinal || name.parent?.type !== 'variable_declarator') return undefined;
    const isPlain = ({ type }: SyntaxNode): boolean =>
      !/identifier|creation|initializer|lambda|this|null|class_literal/.test(type);
    return [value, ...descendantsOf(value)].every(isPlain) ? this.typer.scopes.textOf(value) : undefined;
  }

  /** Finds where a local was last named, up to an offset, in the method or lambda of the frame. */
  lastMentionOf(name: string, until: number): SyntaxNode | undefined {
    const declaration = this.localNamed(name);
    const { scopes } = this.typer;
    return descendantsOf(ancestorOf(this.node, 'lambda_expression') ?? scopes.piece.root).findLast((node) => {
      if (!isName(node) || node.start >= until || scopes.textOf(node) !== name) return false;
      const meaning = this.typer.meaningOf(node);
      return meaning?.kind === 'local' && (meaning.name === declaration || !declaration);
    });
  }
}
