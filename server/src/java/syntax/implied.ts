import { span } from '../../core/span';
import type { Declaration } from './declaration';
import { spelling, type Signature } from './signatures';

/** The members that Java declares for a type without a word in its source. Each stands at the name that causes it. */
export function impliedMembers(type: Declaration, { parameters }: Signature): Declaration[] {
  const { name, kind, members } = type;
  const declare = (more: Partial<Declaration>): Declaration => ({
    ...type,
    kind: 'method',
    modifiers: ['public'],
    annotations: [],
    doc: undefined,
    members: [],
    initialisers: [],
    isImplied: true,
    ...more,
  });
  const constructors = members.filter((each) => each.kind === 'constructor');
  const implied: Declaration[] = [];
  if (kind === 'class' && constructors.length === 0)
    implied.push(declare({ kind: 'constructor', head: 'A()' }));
  if (kind === 'enum') {
    const modifiers = ['public', 'static'];
    implied.push(declare({ name: 'values', head: `${name}[] values()`, modifiers }));
    implied.push(declare({ name: 'valueOf', head: `${name} valueOf(java.lang.String name)`, modifiers }));
  }
  if (kind !== 'record') return implied;
  // A written canonical constructor comes first among the members, and so hides this one.
  implied.push(declare({ kind: 'constructor', head: '' }));
  for (const component of parameters) {
    const start = type.headStart + component.offset;
    const named = { name: component.name, nameSpan: span(start, start + component.name.length) };
    const head = spelling(component.type);
    implied.push(declare({ ...named, kind: 'field', head, modifiers: ['private', 'final'] }));
    implied.push(declare({ ...named, head: `${head} ${component.name}()` }));
  }
  return implied;
}
