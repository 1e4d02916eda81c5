import { accessOf, type SourceClass } from '../java/model/classes';
import type { Resolver } from '../java/model/resolver';
import { isType, type Declaration } from '../java/syntax/declaration';
import {
  noSignature,
  rawSpelling,
  signatureOf,
  type Parameter,
  type Signature,
} from '../java/syntax/signatures';
import type { ApiElement, ElementFacts, Unchecked } from './element';
import type { ApiHistory, MemberKey } from './history/history';
import { documented, isPreviewMark } from './scope';

interface Owner {
  readonly declaration: Declaration;
  readonly signature: Signature;
  readonly type: SourceClass;
  readonly element: ApiElement;
  /** The constructors of an inner class take an instance of this class first. */
  readonly outerInstance: string | undefined;
}

/** Turns the public and protected types of a file, and their members, into API elements. */
export class TypeReader {
  readonly elements: ApiElement[] = [];
  readonly unchecked: Unchecked[] = [];

  constructor(
    private readonly text: string,
    private readonly history: ApiHistory,
    private readonly resolver: Resolver,
    private readonly complete: (facts: ElementFacts) => ApiElement,
  ) {}

  readTypes(
    members: readonly Declaration[],
    types: ReadonlyMap<string, SourceClass>,
    outer: Declaration | undefined,
    parent: ApiElement,
  ): void {
    const declarations = members.filter((each) => isType(each) && isDocumented(each, outer));
    declarations.forEach((declaration) => {
      const { kind, name, nameSpan } = declaration;
      const type = types.get(name);
      const signature = signatureOf(declaration);
      if (!type || !signature) {
        this.unchecked.push({ span: nameSpan, scope: `${parent.scope}.${name}` });
        return;
      }
      const element = this.add({
        ...documented(this.text, nameSpan, declaration),
        kind,
        label: outer ? `${parent.label}.${name}` : name,
        scope: `${parent.scope}.${name}`,
        parent,
        preview: type.annotations.some(isPreviewMark) || (outer ? parent.preview : parent.markedPreview),
        presence: this.history.ofType(type.binaryName),
      });
      const outerInstance = isInner(declaration, outer) ? type.outer?.binaryName : undefined;
      this.readMembers({ declaration, signature, type, element, outerInstance });
      this.readTypes(declaration.members, type.memberTypes, declaration, element);
    });
  }

  private readMembers(owner: Owner): void {
    const members = owner.declaration.members.filter(
      (each) => !isType(each) && isDocumented(each, owner.declaration),
    );
    for (const member of members) {
      const { kind, name, head, nameSpan } = member;
      const isCompact = kind === 'constructor' && head === '';
      const signature = isCompact
        ? canonicalSignature(owner)
        : kind === 'field'
          ? noSignature
          : signatureOf(member);
      // A method whose return type is not typed yet looks like a constructor.
      if (!signature || (kind === 'constructor' && name !== owner.declaration.name)) {
        this.unchecked.push({ span: nameSpan, scope: owner.element.scope });
      } else if (!isMandated(member, signature, owner)) {
        this.addMember(member, signature, owner);
      }
    }
    if (hasImplicitConstructor(owner)) {
      const constructor = {
        ...owner.declaration,
        kind: 'constructor',
        doc: undefined,
        annotations: [],
      } as const;
      this.addMember(constructor, canonicalSignature(owner), owner, true);
    }
  }

  private addMember(
    member: Declaration,
    signature: Signature,
    owner: Owner,
    implicit: boolean = false,
  ): void {
    const { kind, name, nameSpan } = member;
    const { scope, label, preview } = owner.element;
    const isField = kind === 'field' || kind === 'constant';
    const key = isField ? { name, parameters: '', returns: '' } : this.keyOf(member, signature, owner);
    if (typeof key === 'string') {
      this.unchecked.push({ span: nameSpan, scope, name: key });
      return;
    }
    const parameters = isField ? '' : `(${spellingOf(signature.parameters)})`;
    const { start, doc, tag, markedPreview } = documented(this.text, nameSpan, member);
    this.add({
      nameSpan,
      start,
      doc,
      tag,
      markedPreview,
      kind,
      label: (kind === 'constructor' ? label : `${label}.${name}`) + parameters,
      scope,
      parent: owner.element,
      preview: preview || markedPreview,
      presence: this.history.ofMember(owner.type.binaryName, key),
      key: { owner: owner.type.binaryName, member: key },
      implicit,
    });
  }

  /** The key of a method or constructor, or else the name in its signature that does not resolve. */
  private keyOf({ kind, name }: Declaration, signature: Signature, owner: Owner): MemberKey | string {
    const descriptors = kind === 'constructor' && owner.outerInstance ? [`L${owner.outerInstance};`] : [];
    const returned = signature.type ?? { name: 'void', args: [], dimensions: 0 };
    for (const type of [...signature.parameters.map((parameter) => parameter.type), returned]) {
      const descriptor = this.resolver.descriptorOf(type, owner.type, signature.typeParameters);
      if (!descriptor) return type.name;
      descriptors.push(descriptor);
    }
    const returns = descriptors.pop() ?? '';
    return {
      name: kind === 'constructor' ? '<init>' : name,
      parameters: `(${descriptors.join('')})`,
      returns,
    };
  }

  private add(facts: ElementFacts): ApiElement {
    const element = this.complete(facts);
    this.elements.push(element);
    return element;
  }
}

function isDocumented(declaration: Declaration, outer: Declaration | undefined): boolean {
  const access = accessOf(declaration, outer);
  return access === 'public' || access === 'protected';
}

function isInner({ kind, modifiers }: Declaration, outer: Declaration | undefined): boolean {
  const inInterface = outer?.kind === 'interface' || outer?.kind === 'annotation';
  return kind === 'class' && outer !== undefined && !inInterface && !modifiers.includes('static');
}

/** Of a record's canonical constructor, or of a class's default one. */
function canonicalSignature({ signature }: Owner): Signature {
  return { ...noSignature, parameters: signature.parameters };
}

function hasImplicitConstructor({ declaration, signature }: Owner): boolean {
  const constructors = declaration.members.filter(({ kind }) => kind === 'constructor');
  if (declaration.kind !== 'record') return declaration.kind === 'class' && constructors.length === 0;
  if (constructors.some(({ head }) => head === '')) return false;
  return constructors
    .map(signatureOf)
    .every((each) => each && each.parameters.length !== signature.parameters.length);
}

/** What every record has, whether it is written out or not. An enum cannot declare its `values` and `valueOf`. */
function isMandated({ kind, name }: Declaration, { parameters }: Signature, owner: Owner): boolean {
  if (kind !== 'method' || owner.declaration.kind !== 'record') return false;
  const components = owner.signature.parameters.map((component) => component.name);
  if (parameters.length === 0) return ['toString', 'hashCode', ...components].includes(name);
  return name === 'equals' && /^(java\.lang\.)?Object$/.test(spellingOf(parameters));
}

function spellingOf(parameters: readonly Parameter[]): string {
  return parameters.map(({ type }) => rawSpelling(type)).join(', ');
}
