import type { Context } from '../../checkout/language';
import { isShown } from '../../checkout/new-code';
import type { Document } from '../../core/document';
import type { Rule } from '../../core/rule';
import { hasMatch, matchesIn } from '../../core/search';
import type { Span } from '../../core/span';
import { Names } from '../../java/assist/names';
import { JavaFile } from '../../java/model/java-file';
import type { Typer } from '../../java/model/typer';
import { ancestorOf, fieldOf, type SyntaxNode } from '../../java/syntax/member-tree';
import { launchOf, optionOf, runsClass, type Action } from '../finder/actions';
import type { Subject } from '../tags/subject';
import { sourcesNamed } from '../tags/substitutions';
import { codeRules } from './rules';
import { ownClassOf } from './source-facts';
import { sourcePathOfTest } from './source-path';

/** How one description runs the class of its own file. */
export interface Run {
  readonly subject: Subject;
  /** `main`, `driver`, `junit` or `testng`. */
  readonly type: string;
  /** The action that jtreg assumes is not written. */
  readonly action: Action | undefined;
}

/** A node of code, with what is needed to understand it. */
export interface Site {
  readonly node: SyntaxNode;
  readonly typer: Typer;
}

/** A keystroke must stay quick, so a file has only this many places looked at for one rule. */
const maxSites = 200;

/**
 * The Java of one test. To parse every body of a suite would take a minute, so a rule first finds its places with a
 * pattern, and only the members that hold one are parsed.
 */
export class TestCode {
  readonly document: Document;
  readonly runs: readonly Run[];
  private readonly answers = new Map<string, boolean>();
  private parsed: Names | undefined;

  constructor(
    readonly context: Context,
    readonly subjects: readonly [Subject, ...Subject[]],
  ) {
    this.document = context.document;
    this.runs = subjects.flatMap(runsOf);
  }

  get names(): Names {
    return (this.parsed ??= new Names(
      new JavaFile(this.document, sourcePathOfTest(this.context.checkout, this.subjects[0])),
    ));
  }

  shows(rule: keyof typeof codeRules): boolean {
    return isShown(this.context, rule, codeRules[rule] as Rule);
  }

  textOf(node: Span | undefined): string {
    return node ? this.document.text.slice(node.start, node.end) : '';
  }

  /** Answers each question once, since many places may lead to it. */
  once(question: string, find: () => boolean): boolean {
    const answer = this.answers.get(question) ?? find();
    this.answers.set(question, answer);
    return answer;
  }

  /** The pattern is one for `matchesIn`: it looks at one line at a time. */
  has(pattern: RegExp): boolean {
    return hasMatch(this.document, pattern);
  }

  /** Gives the start of each match of `start`, a pattern for `matchesIn`, at which the sticky `whole` matches too. */
  *offsetsOf(start: RegExp, whole?: RegExp): Generator<number> {
    for (const match of matchesIn(this.document, start)) {
      if (whole) whole.lastIndex = match.start;
      if (!whole || whole.test(this.document.text)) yield match.start;
    }
  }

  /** Gives the node of a type at or around the end of each match. A match in a comment or a string gives none. */
  sitesOf(pattern: RegExp, ...types: string[]): Generator<Site> {
    return this.sitesAt(
      matchesIn(this.document, pattern).map(({ end }) => end - 1),
      ...types,
    );
  }

  *sitesAt(offsets: Iterable<number>, ...types: string[]): Generator<Site> {
    const seen = new Set<string>();
    let count = 0;
    for (const offset of offsets) {
      if (++count > maxSites) return;
      const typer = this.names.typerAt(offset);
      const leaf = typer && leafAt(typer.scopes.piece.root, offset);
      const node = leaf && leaf.type !== 'string_literal' ? ancestorOf(leaf, ...types) : undefined;
      if (!typer || !node || seen.has(`${node.start} ${node.end}`)) continue;
      seen.add(`${node.start} ${node.end}`);
      yield { node, typer };
    }
  }

  /** The name of the method that a call calls. */
  calleeOf(call: SyntaxNode | undefined): string {
    return call?.type === 'method_invocation' ? this.textOf(fieldOf(call, 'name')) : '';
  }
}

function leafAt(root: SyntaxNode, offset: number): SyntaxNode | undefined {
  let node: SyntaxNode | undefined = root;
  while (node && node.children.length > 0)
    node = node.children.find(({ start, end }) => start <= offset && offset < end);
  return node;
}

function runsOf(subject: Subject): Run[] {
  const { actions, framework, document } = subject;
  if (framework || actions.length === 0)
    return [{ subject, type: framework?.type ?? 'main', action: undefined }];
  if (actions.some(({ type }) => type.text === 'ignore')) return [];
  return actions.flatMap((action) => {
    const { className } = launchOf(action);
    const isOwn =
      className &&
      runsClass(action) &&
      (sourcesNamed(subject, className).includes(document.path) || className.text === ownClassOf(subject));
    return isOwn && !optionOf(action, 'fail') ? { subject, type: action.type.text, action } : [];
  });
}
