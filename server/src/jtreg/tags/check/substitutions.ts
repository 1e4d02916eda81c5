import { nearest } from '../../../core/suggest';
import { systemProperties } from '../../requires/table';
import { isAtLeast } from '../../suite/properties/version';
import { fix, insertion } from '../edits';
import { report } from '../rules';
import type { Subject } from '../subject';
import { substitutionsIn, substitutionTable, type Substitution } from '../substitutions';
import { misspelt, type Findings } from './findings';

export function* checkSubstitutions(subject: Subject): Findings {
  for (const { args } of subject.actions) {
    for (const word of args) {
      for (const substitution of substitutionsIn(word)) yield* checkSubstitution(subject, substitution);
    }
  }
}

function* checkSubstitution(subject: Subject, { whole, name, closed }: Substitution): Findings {
  const { folder } = subject;
  const isOwn = substitutionTable.has(name.text);
  if (!closed || name.text === '') {
    const message = `${whole.text} lacks its }, so jtreg passes it on as it stands.`;
    if (isOwn)
      yield report('jtreg/literal-substitution', whole.span, message, [
        fix('Add }', insertion(whole.span.end, '}')),
      ]);
  } else if (!folder.smartActionArguments) {
    const message = `jtreg passes ${whole.text} on as it stands in this suite. It substitutes with a requiredVersion of 4.2 b14 or later, or with allowSmartActionArgs=true.`;
    // A suite that turns it off does so for code that expands the name itself.
    if (isOwn && !folder.values.has('allowSmartActionArgs'))
      yield report('jtreg/literal-substitution', whole.span, message);
  } else if (!isOwn) {
    const { properties } = subject.requirement;
    if (properties.isSet(name.text)) return;
    const meant = nearest(name.text, [...substitutionTable.keys(), ...properties.names, ...systemProperties]);
    const problem = `Nothing sets the property ${name.text}, so jtreg rejects this test.`;
    yield misspelt('jtreg/unknown-substitution', name.span, problem, meant);
  } else if (unsetReason(subject, name.text)) {
    const message = `${name.text} is not set for a test ${unsetReason(subject, name.text)}, so jtreg rejects this one.`;
    yield report('jtreg/unknown-substitution', name.span, message);
  } else if (name.text === 'test.main.class' && !isAtLeast(folder.requiredVersion, '7.5.2+1')) {
    const message = `${whole.text} needs jtreg 7.5.2, and the requiredVersion of this suite allows an older one.`;
    yield report('jtreg/newer-jtreg', whole.span, message);
  }
}

function unsetReason({ document, description, folder }: Subject, name: string): string | undefined {
  const lacks = (tag: string): boolean => description.named(tag).length === 0;
  if (name === 'test.main.class' && !document.path.endsWith('.java')) return 'that is no Java file';
  if (name === 'test.modules' && lacks('modules') && folder.modules.length === 0) return 'without @modules';
  if (name === 'test.enable.preview' && lacks('enablePreview') && !folder.enablePreview)
    return 'without @enablePreview';
  return undefined;
}
