import type { Checkout } from '../../checkout/checkout';
import type { Context } from '../../checkout/language';
import type { Document } from '../../core/document';
import { parentOf } from '../../core/paths';
import { span } from '../../core/span';
import { actionsOf, type Action } from '../finder/actions';
import { Description, descriptionsOf } from '../finder/description';
import { ClassLocator } from '../finder/locate';
import { frameworkOf, type Framework } from '../finder/tests';
import { Requirement } from '../requires/requirement';
import { folderProperties, type FolderProperties } from '../suite/properties/folder';
import { refuseIfTooLarge } from './limits';

/** One description in its place, with what several checks and completions need to know of it. */
export class Subject {
  readonly framework: Framework | undefined;
  private parsedActions: readonly Action[] | undefined;
  private classLocator: ClassLocator | undefined;
  private parsedRequirement: Requirement | undefined;

  constructor(
    readonly checkout: Checkout,
    readonly document: Document,
    readonly folder: FolderProperties,
    readonly description: Description,
  ) {
    this.framework = frameworkOf(folder);
  }

  get actions(): readonly Action[] {
    return (this.parsedActions ??= actionsOf(this.description));
  }

  get locator(): ClassLocator {
    return (this.classLocator ??= new ClassLocator(this.checkout, this));
  }

  get requirement(): Requirement {
    return (this.parsedRequirement ??= new Requirement(this.checkout, this.folder, this.description));
  }
}

export function folderOf({ checkout, document }: Context): FolderProperties | undefined {
  return folderProperties(checkout, parentOf(document.path));
}

/** The rules on tags and those on code ask one after the other, with one context. */
let last: { readonly context: Context; readonly subjects: Map<Description, Subject> } | undefined;

export function subjectFor(context: Context, folder: FolderProperties, description: Description): Subject {
  if (last?.context !== context) last = { context, subjects: new Map() };
  const { checkout, document } = context;
  const subject = last.subjects.get(description) ?? new Subject(checkout, document, folder, description);
  last.subjects.set(description, subject);
  return subject;
}

/** All that is written as a description, whether or not jtreg sees it. None outside a suite. */
export function subjectsOf(context: Context): Subject[] {
  const { document } = context;
  const folder = folderOf(context);
  if (!folder) return [];
  refuseIfTooLarge(descriptionsOf(document));
  return descriptionsOf(document).map((description) =>
    subjectFor(context, folder, withoutCode(document.text, description)),
  );
}

/** A comment that is still open runs to the end of the file. The code there is no part of its last tag. */
function withoutCode(text: string, description: Description): Description {
  const { comment, anchor } = description;
  if (comment.closed) return description;
  const length = text.slice(anchor.end).search(/[\r\n][ \t]*[^\s*@]/);
  if (length < 0) return description;
  const end = anchor.end + length;
  const shortened = { ...comment, span: span(comment.span.start, end), body: span(comment.body.start, end) };
  return new Description(text, shortened, anchor);
}
