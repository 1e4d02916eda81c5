import { parseTree, type Node } from 'jsonc-parser';
import type { Checkout } from '../../checkout/checkout';
import { isControlVariable } from '../../core/control-variables';
import type { Document } from '../../core/document';
import { span } from '../../core/span';
import { ExcerptBuilder, unknown, withUnknown, type Excerpt } from '../../shell/excerpt';
import { scanScript } from './command-lines';
import { looksLikeKeywords, type Scan, type Site } from './sites';
import { align, escapes } from './strings';
import { checkVariableName } from './variable-names';

/** Properties that name or describe a command, and run nothing. */
const prose = /label|detail|name|title|description|tooltip|dependsOn|Task$|^id$/i;

/** Finds what is meant for make in tasks.json, settings.json or a .code-workspace file. */
export function scanJson(checkout: Checkout, document: Document, scan: Scan): void {
  const root = parseTree(document.text, [], { allowTrailingComma: true });
  if (root) new JsonScanner(checkout, document, scan).visit(root, '');
}

function propertiesOf(node: Node | undefined): [name: string, value: Node, key: Node][] {
  const properties = node?.type === 'object' ? (node.children ?? []) : [];
  return properties.flatMap(({ children: [key, value] = [] }) =>
    key && value ? [[String(key.value), value, key]] : [],
  );
}

function property(node: Node | undefined, name: string): Node | undefined {
  return propertiesOf(node).findLast(([key]) => key === name)?.[1];
}

function elementsOf(node: Node | undefined): Node[] {
  return node?.type === 'array' ? (node.children ?? []) : node ? [node] : [];
}

class JsonScanner {
  constructor(
    private readonly checkout: Checkout,
    private readonly document: Document,
    private readonly scan: Scan,
  ) {}

  visit(node: Node, name: string): void {
    if (name === 'jdkLens.profiles') return elementsOf(node).forEach((profile) => this.readRun(profile));
    if (property(node, 'type')?.value === 'jdk-test') return this.readRun(node);
    const variants = ['linux', 'osx', 'windows'].flatMap((system) => property(node, system) ?? []);
    const isTask = [node, ...variants].some((each) => property(each, 'command'));
    if (isTask) for (const variant of [node, ...variants]) this.readTask(node, variant);

    const text = this.stringOf(node);
    if (text && isControlVariable(name) && looksLikeKeywords(text.text)) this.add(name, node, 'make');
    else if (text && !prose.test(name) && text.text.includes('make')) this.readScript(text);
    for (const element of node.type === 'array' ? elementsOf(node) : []) this.visit(element, name);
    for (const [key, value] of propertiesOf(node)) {
      // Of a task's other parts, only the environment matters.
      const next = !isTask || key === 'options' ? value : property(value, 'options');
      if (next) this.visit(next, key);
    }
  }

  /** The editor fills in `${…}` before anything else reads the string. */
  private stringOf(node: Node | undefined): Excerpt | undefined {
    if (node?.type !== 'string') return undefined;
    const whole = span(node.offset, node.offset + node.length);
    return withUnknown(
      align(this.document.text, whole, 'double', String(node.value)),
      /\$\{(?!TOPDIR\})[^{}]*\}/g,
    );
  }

  private add(role: Site['role'], node: Node | undefined, reader: Site['reader']): void {
    const value = this.stringOf(node);
    if (value) this.scan.sites.push({ role, value, reader, escape: escapes.double });
  }

  /** A `jdk-test` task, or a profile. */
  private readRun(node: Node): void {
    for (const selection of elementsOf(property(node, 'selection'))) this.add('TEST', selection, 'runner');
    for (const [name, value, key] of propertiesOf(property(node, 'variables'))) {
      if (isControlVariable(name)) this.add(name, value, 'runner');
      const at = this.stringOf(key)?.span;
      if (at) this.scan.findings.push(...checkVariableName(this.checkout, name, at, false));
    }
  }

  /** Puts a task's command line together as the editor does. `variant` is the task, or its part for one system. */
  private readTask(task: Node, variant: Node): void {
    if (!property(variant, 'command') && !property(variant, 'args')) return;
    const own = (name: string): Node | undefined => property(variant, name) ?? property(task, name);
    const isShell = property(task, 'type')?.value !== 'process';
    const builder = new ExcerptBuilder();
    let end = 0;
    for (const [index, node] of [...elementsOf(own('command')), ...elementsOf(own('args'))].entries()) {
      const word = this.stringOf(property(node, 'value') ?? node);
      if (!word) continue;
      // The editor quotes an argument that has a blank outside any quotes, and leaves the others to the shell.
      const hasBlank = index > 0 && word.text.replace(/"[^"]*"|'[^']*'|\\./g, '').includes(' ');
      const quote = !isShell || node.type === 'object' || hasBlank ? "'" : '';
      builder.add(index > 0 ? ' ' : '', span(end));
      builder.add(quote, span(word.span.start));
      builder.copy(quote ? { ...word, text: word.text.replaceAll("'", unknown) } : word);
      builder.add(quote, span((end = word.span.end)));
    }
    const folder = this.stringOf(property(own('options'), 'cwd'))?.text.replace(
      new RegExp(`^${unknown}`),
      '.',
    );
    this.readScript(builder.build(span(task.offset, end)), folder?.includes(unknown) ? undefined : folder);
  }

  private readScript(script: Excerpt, folder?: string): void {
    scanScript({ checkout: this.checkout, escape: escapes.double, folder }, script, this.scan);
  }
}
