import path from 'node:path';
import { derived, type Checkout } from '../../checkout/checkout';
import { detach } from '../../core/decode';
import { perDocument, type Document } from '../../core/document';
import { headerOf } from '../../java/syntax/header';
import { methodOutlineOf } from '../../java/syntax/outline';
import { signatureOf } from '../../java/syntax/signatures';
import { descriptionsOf } from '../finder/description';
import type { Subject } from '../tags/subject';

/** What the checks need to know of a Java source. Where the text leaves doubt, they err towards "it may work". */
export interface SourceFacts {
  readonly packageName: string | undefined;
  readonly isTest: boolean;
  /** It declares the class that is named after it, or is a compact source file. */
  readonly declaresClass: boolean;
  /** That class itself declares a method `main`. */
  readonly hasMain: boolean;
  readonly hasSupertypes: boolean;
  /** The framework whose `@Test` it uses. */
  readonly framework: 'junit' | 'testng' | undefined;
  /** The name under which it imports WhiteBox. */
  readonly whiteBox: string | undefined;
}

/** Today's name, and that before JDK 17. */
export const whiteBoxName = /^(?:jdk\.test\.whitebox|sun\.hotspot)\.WhiteBox$/;

const factsIn = perDocument((document): SourceFacts => {
  const header = headerOf(document);
  const imported = (pattern: RegExp): string | undefined =>
    header.imports.find(({ name }) => pattern.test(name))?.name;
  const framework = imported(/^org\.testng\.annotations\b/)
    ? 'testng'
    : imported(/^org\.junit(?:\.jupiter\.(?:api|params))?(?:\.\w*Test)?$/) && 'junit';
  return {
    packageName: header.package?.name,
    isTest: descriptionsOf(document).length > 0,
    ...mainFactsOf(document),
    framework: framework || undefined,
    whiteBox: imported(whiteBoxName),
  };
});

/** A file that cannot be read to its end may have anything, so it counts as having a `main`. */
function mainFactsOf(document: Document): Pick<SourceFacts, 'declaresClass' | 'hasMain' | 'hasSupertypes'> {
  const outline = methodOutlineOf(document);
  const own = outline?.types.find(({ name }) => name === simpleNameOf(document.path));
  const loose = outline?.looseMembers.filter(({ kind }) => kind === 'method') ?? [];
  const isReadable =
    outline?.unreadable.length === 0 &&
    !own?.members.some(({ start, nameSpan }) => document.text.slice(start, nameSpan.end).includes('\\u'));
  const hasMain = (loose.length > 0 ? loose : (own?.members ?? [])).some(
    ({ kind, name }) => kind === 'method' && name === 'main',
  );
  return {
    declaresClass: own !== undefined || hasMain,
    hasMain: hasMain || (own !== undefined && !isReadable),
    hasSupertypes: own !== undefined && signatureOf(own)?.supertypes.length !== 0,
  };
}

const factsOnDisk = derived((checkout: Checkout, file: string): SourceFacts | undefined => {
  const document = checkout.files.read(file);
  return document && factsIn(document);
});

/** The test's own file counts as it stands in the editor. */
export function factsOf({ checkout, document }: Subject, file: string): SourceFacts | undefined {
  if (!file.endsWith('.java')) return undefined;
  return file === document.path ? factsIn(document) : factsOnDisk(checkout, file);
}

export function simpleNameOf(file: string): string {
  return path.basename(file, path.extname(file));
}

export function qualifiedNameOf(subject: Subject, file: string): string {
  const packageName = factsOf(subject, file)?.packageName;
  return packageName ? `${packageName}.${simpleNameOf(file)}` : simpleNameOf(file);
}

/** The class of the file that holds the description, if that is a Java file. */
export function ownClassOf(subject: Subject): string | undefined {
  const file = subject.document.path;
  return file.endsWith('.java') ? qualifiedNameOf(subject, file) : undefined;
}

/** The words of a file outside its descriptions: every class that its code can mean. */
const namesIn = perDocument((document: Document): ReadonlySet<string> => {
  const names = new Set<string>();
  const comments = descriptionsOf(document).map(({ comment }) => comment.span);
  for (let index = 0; index <= comments.length; index++) {
    const code = document.text.slice(comments[index - 1]?.end ?? 0, comments[index]?.start);
    for (const name of code.match(/\b[A-Za-z_]\w*/g) ?? []) names.add(name);
  }
  return names;
});

const isNamedOnDisk = derived((checkout: Checkout, key: string): boolean => {
  const [file = '', name = ''] = key.split('\0');
  const document = checkout.files.read(file);
  return document !== undefined && document.text.includes(name) && namesIn(document).has(name);
});

/** Whether the code of a file holds a word. */
export function mentions({ checkout, document }: Subject, file: string, name: string): boolean {
  return file === document.path
    ? namesIn(document).has(name)
    : isNamedOnDisk(checkout, detach(`${file}\0${name}`));
}
