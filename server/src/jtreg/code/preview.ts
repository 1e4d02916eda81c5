import { derived, type Checkout } from '../../checkout/checkout';
import { modulesOf, packageFolders } from '../../checkout/modules';
import { detach } from '../../core/decode';
import { holdsText } from '../../core/search';
import { span } from '../../core/span';
import { exportsOf } from '../../java/model/modules';
import { classesIn } from '../../java/model/source-path';
import { annotationOf } from '../../java/syntax/annotations';
import { readBodyFacts } from '../../java/syntax/body-facts';
import { headerOf } from '../../java/syntax/header';
import { typesOf } from '../../java/syntax/outline';
import type { Findings } from '../tags/check/findings';
import { addTag } from '../tags/edits';
import type { Subject } from '../tags/subject';
import { report } from './rules';
import type { TestCode } from './test-code';

export function hasPreview({ description, folder, actions }: Subject): boolean {
  const tag = description.named('enablePreview').at(-1);
  if (tag) return tag.words[0]?.text !== 'false';
  return (
    folder.enablePreview ||
    actions.some(({ args }) => args.some(({ text }) => text === '--enable-preview' || text.startsWith('@')))
  );
}

/** Gives the classes of a package of java.base that javac takes only with `--enable-preview`. Other modules have none. */
const previewClassesIn = derived((checkout: Checkout, packageName: string): readonly string[] => {
  const base = modulesOf(checkout).get('java.base');
  if (!base || !exportsOf(checkout, 'java.base').has(packageName)) return [];
  return packageFolders(checkout, base, packageName)
    .flatMap((folder) => [...classesIn(checkout, folder, '')])
    .flatMap(([name, file]) => {
      const document = checkout.files.readBytes(file)?.includes('PreviewFeature(')
        ? checkout.files.read(file)
        : undefined;
      const type = document && typesOf(document).find((each) => each.name === name);
      const mark = type && annotationOf(type, 'PreviewFeature');
      return mark && !/reflective\s*=\s*true/.test(mark.args) ? detach(name) : [];
    });
});

export function* checkPreviewApi(code: TestCode): Findings {
  const { checkout, document } = code.context;
  const lacking = code.runs.find(({ subject }) => !hasPreview(subject))?.subject;
  if (!lacking) return;
  const header = headerOf(document);
  const packages = new Set(['java.lang', ...header.imports.map(({ name }) => name.replace(/\.[A-Z].*/, ''))]);
  for (const packageName of packages) {
    for (const name of previewClassesIn(checkout, packageName).filter((each) => holdsText(document, each))) {
      const start = readBodyFacts(document.text, span(header.end, document.text.length)).simpleNames.get(
        name,
      );
      const { file } = code.names;
      if (
        start === undefined ||
        file.resolver.resolve(name, file.unit, undefined) !== `${packageName.replaceAll('.', '/')}/${name}`
      )
        continue;
      const message = `${name} is a preview API, so javac rejects this test. Add @enablePreview.`;
      yield report('jtreg/missing-preview', span(start, start + name.length), message, [
        addTag(lacking, '@enablePreview'),
      ]);
      return;
    }
  }
}
