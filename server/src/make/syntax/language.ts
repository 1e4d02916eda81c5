import path from 'node:path';
import type * as yaml from 'yaml';
import type { Checkout } from '../../checkout/checkout';
import type { Completion, Context, Hover, Language, Link } from '../../checkout/language';
import type { Document } from '../../core/document';
import type { Fix } from '../../core/edit';
import { UserError } from '../../core/errors';
import type { Finding } from '../../core/finding';
import { code } from '../../core/markdown';
import { isWithin } from '../../core/paths';
import { span, touches } from '../../core/span';
import { readGtestsAhead } from '../../gtest/discovery';
import { checkLength } from '../../shell/commands';
import { indexAt, placeOf, unknown, verbatim } from '../../shell/excerpt';
import { scanScript } from './command-lines';
import { scanJson } from './json';
import { variableHelp } from './keyword-table';
import { makeRules } from './rules';
import type { Scan, Site } from './sites';
import { checkTarget, completeTarget, generalTargets, selectionOfTarget } from './targets';
import { checkValue, completeValue, hoverValue, linkValue } from './values';
import { scanWorkflow } from './workflow';

let yamlParser: typeof yaml | undefined;

function formatOf(file: string, checkout: Checkout): 'script' | 'json' | 'workflow' | undefined {
  if (/[\\/](?:tasks|settings)\.json$|\.code-workspace$/.test(file)) return 'json';
  const format = /\.(?:sh|bash|zsh)$/.test(file) ? 'script' : /\.ya?ml$/.test(file) ? 'workflow' : undefined;
  if (!format || checkout.kind !== 'jdk') return undefined;
  // The scripts of tests and of bundled libraries call other makefiles.
  const isForeign =
    checkout.testRootOf(path.dirname(file)) !== undefined || isWithin(checkout.resolve('src'), file);
  return isForeign ? undefined : format;
}

const scans = new WeakMap<Document, Scan>();

function scanOf({ checkout, document }: Context): Scan {
  const known = scans.get(document);
  if (known) return known;
  const scan: Scan = { sites: [], findings: [] };
  const format = formatOf(document.path, checkout);
  if (/make|MAKE|JTREG|GTEST|MICRO|TEST_OPTS|jdk-test/.test(document.text)) {
    checkLength(document.text);
    try {
      if (format === 'script')
        scanScript({ checkout, escape: (text) => text }, verbatim(document.text), scan);
      if (format === 'json') scanJson(checkout, document, scan);
      if (format === 'workflow' && yamlParser) scanWorkflow(yamlParser, checkout, document, scan);
    } catch (error) {
      throw error instanceof RangeError ? new UserError('It nests thousands of levels deep.') : error;
    }
  }
  // A folder with only a TEST.ROOT has no makefile of the JDK's kind.
  const own =
    checkout.kind === 'jdk'
      ? scan
      : { sites: scan.sites.filter(({ reader }) => reader === 'runner'), findings: [] };
  scans.set(document, own);
  return own;
}

/** A fix of a bare value as a fix of the file; none if the shell would take the result apart. */
function placeFix({ value, quoted, escape }: Site, { title, edits }: Fix): Fix[] {
  const placed = edits.map((edit) => ({ span: placeOf(value, edit.span), text: escape(edit.text) }));
  if (edits.some(({ text }) => text.includes(unknown))) return [];
  const needsQuotes = edits.some((edit) => /[\s;]/.test(edit.text) && quoted?.[edit.span.start] === false);
  if (!needsQuotes) return [{ title, edits: placed }];
  if (quoted?.includes(true) || value.text.includes(unknown)) return [];
  const quote = (at: number): Fix['edits'][number] => ({ span: span(at), text: escape("'") });
  return [{ title, edits: [quote(value.span.start), ...placed, quote(value.span.end)] }];
}

function check(context: Context): Finding[] {
  const { checkout } = context;
  const { sites, findings } = scanOf(context);
  const inSites = sites.flatMap((site) => {
    const { role, value, reader } = site;
    const isTarget = role === 'argument' && !value.text.includes(unknown);
    const found = isTarget
      ? checkTarget(checkout, value.text)
      : checkValue(checkout, role, value.text, reader);
    return found.map((finding) => ({
      ...finding,
      span: placeOf(value, finding.span),
      message: finding.message.replaceAll(unknown, '…'),
      fixes: finding.fixes?.flatMap((fix) => placeFix(site, fix)),
    }));
  });
  // The parts of a task for several systems may share their arguments.
  const all = [...findings, ...inSites];
  return [...new Map(all.map((each) => [`${each.rule} ${each.span.start}`, each])).values()];
}

function siteAt(context: Context, offset: number): Site | undefined {
  return scanOf(context).sites.find(({ value }) => touches(value.span, offset));
}

const readingAhead = new WeakSet<Checkout>();

/** Only editors ask for links and completions. The keystroke that ends a `gtest:` then finds the gtests ready. */
function expectTyping(context: Context): void {
  const { checkout } = context;
  if (readingAhead.has(checkout) || scanOf(context).sites.length === 0) return;
  readingAhead.add(checkout);
  // The same fault will meet whoever asks for the gtests.
  readGtestsAhead(checkout).catch(() => undefined);
}

function complete(context: Context, offset: number): Completion[] {
  expectTyping(context);
  const site = siteAt(context, offset);
  if (!site) return [];
  const { checkout, document } = context;
  const { role, value } = site;
  // Between the words of a command, but not inside an option or another assignment.
  const isBetweenWords = role === 'argument' && value.text === '';
  if (isBetweenWords && !/\s/.test(document.text.charAt(offset - 1))) return [];
  const found =
    role === 'argument'
      ? completeArgument(checkout, value.text)
      : completeValue(checkout, role, value.text, indexAt(value, offset));
  return found.flatMap((completion) => {
    const { start, end } =
      completion.span.start === completion.span.end ? span(offset) : placeOf(value, completion.span);
    const replaced = span(Math.min(start, offset), Math.max(end, offset));
    return /[\r\n]/.test(document.text.slice(replaced.start, replaced.end))
      ? []
      : { ...completion, span: replaced };
  });
}

function completeArgument(checkout: Checkout, typed: string): Completion[] {
  const variables = Object.entries(variableHelp).map(([name, documentation]): Completion => ({
    label: `${name}=`,
    kind: 'property',
    span: span(0, typed.length),
    documentation,
  }));
  return [...variables, ...completeTarget(checkout, typed)];
}

function hover(context: Context, offset: number): Hover | undefined {
  const { checkout, document } = context;
  for (const [name, help] of Object.entries(variableHelp)) {
    const site = scanOf(context).sites.find(
      ({ role, value }) =>
        role === name && touches(span(value.span.start - name.length - 1, value.span.start - 1), offset),
    );
    const start = (site?.value.span.start ?? 0) - name.length - 1;
    if (site && document.text.startsWith(`${name}=`, start))
      return { span: span(start, start + name.length), markdown: `${code(name)}\n\n${help}` };
  }
  const site = siteAt(context, offset);
  if (!site) return undefined;
  const { role, value, reader } = site;
  if (role === 'argument') {
    const [help, selection] = [generalTargets.get(value.text), selectionOfTarget(checkout, value.text)];
    const found = help
      ? { markdown: `${code(value.text)}\n\n${help}` }
      : hoverValue(checkout, 'TEST', selection ?? '', 0, reader);
    return found && { ...found, span: value.span };
  }
  const found = hoverValue(checkout, role, value.text, indexAt(value, offset), reader);
  return found && { ...found, span: placeOf(value, found.span) };
}

/** Every target of every word. */
function targetsOf(context: Context, sites: readonly Site[]): Link[] {
  const { checkout } = context;
  return sites.flatMap(({ role, value, reader }) => {
    if (role !== 'argument')
      return linkValue(checkout, role, value.text, reader).map((link) => ({
        ...link,
        span: placeOf(value, link.span),
      }));
    const selection = selectionOfTarget(checkout, value.text) ?? '';
    return linkValue(checkout, 'TEST', selection, reader).map((link) => ({ ...link, span: value.span }));
  });
}

/** A word links to the first of its targets. */
function links(context: Context): Link[] {
  expectTyping(context);
  const byStart = new Map<number, Link>();
  for (const link of targetsOf(context, scanOf(context).sites)) {
    if (!byStart.has(link.span.start)) byStart.set(link.span.start, link);
  }
  return [...byStart.values()];
}

export const makeLanguage: Language = {
  name: 'make commands',
  rules: makeRules,
  handles: (file, checkout) => formatOf(file, checkout) !== undefined,
  looksBeyondFiles: true,
  async prepare() {
    yamlParser = await import('yaml');
  },
  check,
  complete,
  hover,
  links,
  definitions(context, offset) {
    const site = siteAt(context, offset);
    return targetsOf(context, site ? [site] : []).flatMap(({ span, target }) =>
      touches(span, offset) && typeof target !== 'string' && context.checkout.files.isFile(target.path)
        ? [target]
        : [],
    );
  },
};
