import path from 'node:path';
import type { Completion, Context } from '../checkout/language';
import { escapeForSnippet, noticeSnippetAt, snippetWordAt } from '../checkout/snippet';
import { span } from '../core/span';

const templates = [
  { label: 'gtest', macro: 'TEST', detail: 'A gtest that needs no JVM' },
  { label: 'gtest-vm', macro: 'TEST_VM', detail: 'A gtest in a running JVM' },
];

/** A file without includes gets those that every gtest needs. */
export function completeNewGtest(context: Context, offset: number, trigger?: string): Completion[] {
  const { checkout, document } = context;
  const typed = trigger === undefined ? snippetWordAt(context, offset, ['gtest-vm', 'test']) : undefined;
  if (typed === undefined) return [];
  const start = offset - typed.length;
  // From JDK 25 on, the build includes the precompiled header by itself.
  const harness =
    checkout.files.read(checkout.resolveInOpenJdk('test/hotspot/gtest/gtestMain.cpp'))?.text ?? '';
  const headers = [...(harness.includes('"precompiled.hpp"') ? ['precompiled.hpp'] : []), 'unittest.hpp'];
  const includes = document.text.includes('#include')
    ? ''
    : `${headers.map((name) => `#include "${name}"\n`).join('')}\n`;
  const suite = escapeForSnippet(path.parse(document.path).name.replace(/^test_/, ''));
  const before = noticeSnippetAt(context, start) + includes;
  return templates.map(({ label, macro, detail }) => ({
    label,
    kind: 'snippet',
    span: span(start, offset),
    detail,
    keywords: 'test',
    text: `${before}${macro}(\${1:${suite}}, \${2:name}) {\n\t$0\n}\n`,
  }));
}
