// Writes a class of the JVM as Java without bodies, so that the model can read it. The JVM is the truth about members:
// a source may be of another release, or may have been edited since.
import { Document } from '../../../core/document';
import { SignatureReader } from '../../../java/compiled/signature-reader';
import type { Declaration } from '../../../java/syntax/declaration';
import { readOutline } from '../../../java/syntax/outline';
import type { Id } from '../../jdwp/values';
import { Method, type Field, type Modifier, type Type } from '../../model/type';
import { spellingIn } from './aliases';

export interface ClassOutline {
  readonly type: Type;
  readonly loader: Id;
  readonly document: Document;
  readonly declaration: Declaration;
  readonly members: ReadonlyMap<Declaration, Field>;
  /** Its constructors take an instance of this class before their declared parameters. */
  readonly enclosingInstance: string | undefined;
}

const written: readonly Modifier[] = ['public', 'protected', 'private', 'static', 'final', 'abstract'];
const identifier = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

export function simpleNameOf(binaryName: string): string {
  const name = binaryName.replace(/^.*[/$]\d*/, '');
  return identifier.test(name) ? name : 'Anonymous';
}

/** A local or anonymous class has one too. */
export function outerNameOf(binaryName: string): string | undefined {
  return /^(.*[^/$])\$[^/]+$/.exec(binaryName)?.[1];
}

export async function outlineOfType(type: Type): Promise<ClassOutline> {
  const [loader, generic, fields, methods, superclass, interfaces, isInterface, isStatic] = await Promise.all(
    [
      type.loader(),
      type.generic(),
      type.fields(),
      type.methods(),
      type.superclass(),
      type.interfaces(),
      type.is('interface'),
      type.is('static'),
    ],
  );
  const binaryName = type.signature.slice(1, -1);
  const name = simpleNameOf(binaryName);
  const isLocal = /\$\d[^$]*$/.test(binaryName);
  const isInner = isLocal ? fields.some((each) => each.name.startsWith('this$')) : !isStatic && !isInterface;
  const outer = isInner ? outerNameOf(binaryName) : undefined;
  const constructors = methods.filter((each) => each.name === '<init>');
  const enclosingInstance =
    outer && constructors.every(({ parameters }) => parameters[0] === `L${outer};`) ? outer : undefined;

  const supertypes = [
    superclass?.signature ?? 'Ljava/lang/Object;',
    ...interfaces.map(({ signature }) => signature),
  ];
  const reader = new SignatureReader(generic || supertypes.join(''), spellingIn());
  const variables = reader.typeParameters();
  const [parent, ...implemented] = reader.typesUntil('');
  const head = [
    `${isInterface ? 'interface' : 'class'} ${name}${variables}`,
    superclass ? `extends ${parent}` : '',
    implemented.length > 0 ? `${isInterface ? 'extends' : 'implements'} ${implemented.join(', ')}` : '',
  ];
  const shown = [...fields, ...methods].filter(
    (each) => !each.is('synthetic') && (each.name === '<init>' || identifier.test(each.name)),
  );
  const lines = shown.map((each) => lineOf(each, name, enclosingInstance !== undefined));
  const document = new Document(type.name, [`${head.join(' ')} {`, ...lines, '}'].join('\n'));
  const declaration = readOutline(document.text).types[0] ?? emptyClass(binaryName);
  const members = new Map<Declaration, Field>();
  for (const member of declaration.members) {
    const field = shown[document.lines.positionAt(member.nameSpan.start).line - 1];
    if (field) members.set(member, field);
  }
  return { type, loader, document, declaration, members, enclosingInstance };
}

/** This stands for a class that is not loaded. */
export function emptyClass(binaryName: string): Declaration {
  return { ...(readOutline('class A {}').types[0] as Declaration), name: simpleNameOf(binaryName) };
}

function lineOf(member: Field, className: string, isInner: boolean): string {
  const modifiers = written.filter((each) => member.is(each)).join(' ');
  const reader = new SignatureReader(member.generic || member.signature, spellingIn(member.generic));
  if (!(member instanceof Method)) return `${modifiers} ${reader.type()} ${member.name};`;
  const variables = reader.typeParameters();
  reader.take('(');
  const isConstructor = member.name === '<init>';
  // A generic signature leaves out the parameters that the compiler has added.
  const types = reader.typesUntil(')').slice(isConstructor && isInner && !member.generic ? 1 : 0);
  const parameters = types.map(
    (type, at) =>
      `${member.is('varargs') && at === types.length - 1 ? type.replace(/\[\]$/, '...') : type} p${at}`,
  );
  const name = isConstructor ? className : `${reader.type()} ${member.name}`;
  return `${modifiers} ${variables} ${name}(${parameters.join(', ')})${member.is('abstract') ? ';' : ' {}'}`;
}
