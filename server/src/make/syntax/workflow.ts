import type * as yaml from 'yaml';
import type { Checkout } from '../../checkout/checkout';
import { isControlVariable } from '../../core/control-variables';
import type { Document } from '../../core/document';
import { span } from '../../core/span';
import { unknown, withUnknown, type Excerpt } from '../../shell/excerpt';
import { scanScript } from './command-lines';
import { looksLikeKeywords, type Scan, type Site } from './sites';
import { align, escapes, type Style } from './strings';

const styles: Readonly<Record<string, Style>> = {
  QUOTE_DOUBLE: 'double',
  QUOTE_SINGLE: 'single',
  BLOCK_FOLDED: 'block',
  BLOCK_LITERAL: 'block',
};

/** The keys that hold commands, for GitHub, GitLab, Azure and their like. */
const scriptKeys = /^(?:run|(?:\w+_)?script|commands?|bash)$/;

/** A string of the file. */
interface Entry {
  /** The keys that lead to it, the nearest last. */
  readonly keys: readonly string[];
  /** The mappings that hold it, the nearest last. */
  readonly maps: readonly yaml.YAMLMap[];
  readonly scalar: yaml.Scalar<string>;
}

/** Finds what is meant for make in a CI workflow. */
export function scanWorkflow(parser: typeof yaml, checkout: Checkout, document: Document, scan: Scan): void {
  // YAML ends a line at a lone CR too, and the parser does not.
  const text = document.text.replace(/\r(?!\n)/g, '\n');
  const entries: Entry[] = [];
  for (const parsed of parser.parseAllDocuments(text, { uniqueKeys: false })) {
    parser.visit(parsed, {
      Scalar(place, scalar, above) {
        if (place === 'key' || typeof scalar.value !== 'string') return;
        const keys = above.flatMap((node) => (parser.isPair(node) ? [String(node.key)] : []));
        entries.push({ keys, maps: above.filter(parser.isMap), scalar: scalar as yaml.Scalar<string> });
      },
    });
  }
  const styleOf = ({ scalar }: Entry): Style => styles[scalar.type ?? ''] ?? 'plain';
  const excerptOf = (entry: Entry): Excerpt => {
    const [start = 0, end = 0] = entry.scalar.range ?? [];
    return withUnknown(
      align(text, span(start, end), styleOf(entry), entry.scalar.value),
      /\$\{\{.{0,1000}?\}\}/gs,
    );
  };
  const byKey = new Map<string | undefined, Entry[]>();
  for (const entry of entries) {
    const key = entry.keys.at(-1);
    if (!byKey.get(key)?.push(entry)) byKey.set(key, [entry]);
  }
  const added = new Set<Entry>();
  const add = (role: Site['role'], entry: Entry): void => {
    if (!added.has(entry))
      scan.sites.push({ role, value: excerptOf(entry), reader: 'make', escape: escapes[styleOf(entry)] });
    added.add(entry);
  };

  for (const entry of entries) {
    const { keys, maps, scalar } = entry;
    const key = keys.at(-1) ?? '';
    if (isControlVariable(key) && looksLikeKeywords(scalar.value)) add(key, entry);
    if (!scriptKeys.test(key) || !/make|JTREG|GTEST|MICRO|TEST_OPTS/i.test(scalar.value)) continue;
    const folder = maps.at(-1)?.get('working-directory');
    const from = scan.sites.length;
    const shell = {
      checkout,
      escape: escapes[styleOf(entry)],
      folder: typeof folder === 'string' && !folder.includes('$') ? folder : undefined,
    };
    scanScript(shell, excerptOf(entry), scan);

    // TEST=${{ matrix.suite }} and TEST=$SUITE get their values from elsewhere in the job, or in the file.
    for (const { role, value } of scan.sites.slice(from)) {
      if (value.text !== unknown || role === 'argument') continue;
      const source = text.slice(value.starts[0], value.ends[0]);
      const [, section = 'env', name] = /^\$(?:\{\{\s*(matrix|env)\.|\{)?([\w-]+)\s*\}*$/.exec(source) ?? [];
      for (const other of (name && byKey.get(name)) || []) {
        const depth = other.keys.lastIndexOf(section);
        // A matrix hangs below the job's strategy.
        const owner = other.maps[section === 'matrix' ? depth - 1 : depth];
        const applies = owner && maps.includes(owner) && !other.keys.includes('exclude');
        if (depth >= 0 && applies) add(role, other);
      }
    }
  }
}
