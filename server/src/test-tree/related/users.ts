import path from 'node:path';
import type { Document } from '../../core/document';
import { escapeForPattern } from '../../core/search';
import { readBodyFacts } from '../../java/syntax/body-facts';
import { headerOf } from '../../java/syntax/header';
import { ClassLocator } from '../../jtreg/finder/locate';
import { testsOf } from '../../jtreg/finder/tests';
import type { Catalog } from '../catalog';

/** Gives the ids of the tests whose own file names a helper or a library class. */
export function testsUsing({ checkout, words }: Catalog, file: string): string[] {
  const helper = checkout.files.read(file);
  if (!helper) return [];
  const name = path.basename(file, '.java');
  const packageName = headerOf(helper).package?.name ?? '';
  const qualified = packageName === '' ? name : `${packageName}.${name}`;
  const namesIt = (document: Document): boolean => {
    const header = headerOf(document);
    const isImported = header.imports.some((each) => `${each.name}.`.startsWith(`${qualified}.`));
    if (
      isImported ||
      (packageName !== '' && new RegExp(`${escapeForPattern(qualified)}\\b`).test(document.text))
    )
      return true;
    const isVisible =
      (header.package?.name ?? '') === packageName ||
      header.imports.some((each) => each.onDemand && each.name === packageName);
    return (
      isVisible &&
      readBodyFacts(document.text, { start: header.end, end: document.text.length }).simpleNames.has(name)
    );
  };
  return [...words.testFilesHolding(name)].flatMap((candidate) => {
    const document = checkout.files.read(candidate);
    const tests = document && namesIt(document) ? testsOf(checkout, document) : [];
    return tests
      .filter((test) => new ClassLocator(checkout, test).locate(qualified).includes(file))
      .map((test) => test.name);
  });
}
