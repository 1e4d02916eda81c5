import { derived, type Checkout } from '../../checkout/checkout';
import { detach } from '../../core/decode';
import { changeTo } from '../../core/edit';
import { span } from '../../core/span';
import { didYouMean, nearest } from '../../core/suggest';
import { readBodyFacts } from '../../java/syntax/body-facts';
import { headerOf } from '../../java/syntax/header';
import { typesOf } from '../../java/syntax/outline';
import type { Findings } from '../tags/check/findings';
import { report } from './rules';
import type { TestCode } from './test-code';

const framework = 'compiler.lib.ir_framework';

export function usesIrFramework({ document }: TestCode): boolean {
  return headerOf(document).imports.some(
    ({ name, kind }) => kind === 'type' && `${name}.`.startsWith(`${framework}.`),
  );
}

/** The framework lists the features that a rule may name in a field of one of its classes. */
const featuresIn = derived((checkout: Checkout, file: string): readonly string[] => {
  const document = checkout.files.read(file);
  const list =
    document &&
    typesOf(document)[0]?.members.find(({ kind, name }) => kind === 'field' && /CPUFeatures/i.test(name))
      ?.body;
  return list
    ? readBodyFacts(document.text, list).strings.map(({ start, end }) =>
        detach(document.text.slice(start + 1, end - 1)),
      )
    : [];
});

export function* checkIrRules(code: TestCode): Findings {
  const { checkout, document } = code.context;
  if (!usesIrFramework(code) || !code.has(/applyIfCPUFeature/g) || code.has(/TestFormatException/g)) return;
  const known = code.subjects[0].locator
    .locate(`${framework}.test.*`)
    .filter((file) => file.endsWith('Printer.java'))
    .flatMap((file) => featuresIn(checkout, file));
  if (known.length === 0) return;
  /** A generated test has the same list in thousands of rules. */
  const sound = new Set<string>();
  for (const { 1: list = '', 0: whole, index } of document.text.matchAll(
    /\bapplyIfCPUFeature(?:And|Or)?\s*=\s*\{([^}]*)/g,
  )) {
    if (sound.has(list)) continue;
    const end = index + whole.length;
    const { strings } = readBodyFacts(document.text, span(end - list.length, end));
    // Features and their values take turns.
    const wrong = strings.filter(
      (each, at) => at % 2 === 0 && !known.includes(code.textOf(each).slice(1, -1)),
    );
    if (wrong.length === 0) sound.add(list);
    if (
      wrong.length === 0 ||
      !/^[\s,]*$/.test(list.replace(/"[^"]*"/g, '')) ||
      code.sitesAt([index], 'element_value_pair').next().done
    )
      continue;
    for (const literal of wrong) {
      const at = span(literal.start + 1, literal.end - 1);
      const meant = nearest(code.textOf(at), known);
      const message = `The IR framework knows no processor feature ${code.textOf(literal)}, so it rejects this rule.${didYouMean(meant)}`;
      yield report('jtreg/unknown-cpu-feature', at, message, changeTo(at, meant));
    }
  }
}
