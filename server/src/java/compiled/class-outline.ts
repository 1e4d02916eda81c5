// Writes a class file as Java source without bodies, so that the model reads it like any other class.
import { ClassBytes } from './class-bytes';
import { SignatureReader, sourceNameOf } from './signature-reader';

const flags = {
  public: 1,
  private: 2,
  protected: 4,
  static: 8,
  final: 0x10,
  varargs: 0x80,
  interface: 0x200,
  abstract: 0x400,
  synthetic: 0x1000,
  annotation: 0x2000,
  enum: 0x4000,
};
const bridge = 0x40;
const maxNesting = 50;

interface Attributes {
  signature?: string;
  throws: string[];
  parameterNames: string[];
}

interface CompiledMember extends Attributes {
  readonly access: number;
  readonly name: string;
  readonly descriptor: string;
}

/** `read` gives the bytes of a class by its binary name. This throws a `UserError` if a class file is damaged. */
export function writeOutline(binaryName: string, read: (binaryName: string) => Buffer | undefined): string {
  const slash = binaryName.lastIndexOf('/');
  const header = slash < 0 ? [] : [`package ${sourceNameOf(binaryName.slice(0, slash))};`, ''];
  const linesOf = (name: string, access: number | undefined, depth: number): string[] => {
    const bytes = depth < maxNesting ? read(name) : undefined;
    if (!bytes) return [];
    const file = new ClassReader(bytes);
    const nested = file.nested
      .filter((each) => isShown(each.access))
      .flatMap((each) => linesOf(each.name, each.access, depth + 1));
    const [head, members] = file.describe(access);
    return [`${head} {`, ...[...members, ...nested].map((line) => `    ${line}`), '}'];
  };
  return [...header, ...linesOf(binaryName, undefined, 0), ''].join('\n');
}

function isShown(access: number): boolean {
  return (access & (flags.private | flags.synthetic)) === 0;
}

function modifiersOf(access: number, ...names: (keyof typeof flags)[]): string {
  return names.map((name) => (access & flags[name] ? `${name} ` : '')).join('');
}

class ClassReader extends ClassBytes {
  readonly nested: { name: string; access: number }[] = [];
  private readonly access: number;
  private readonly name: string;
  private readonly supertypes: string[] = [];
  private readonly fields: CompiledMember[];
  private readonly methods: CompiledMember[];
  private readonly attributes: Attributes;

  constructor(bytes: Buffer) {
    super(bytes);
    this.readConstants();
    this.access = this.u2();
    this.name = this.nameAt(this.u2());
    const superclass = this.u2();
    this.supertypes.push(superclass === 0 ? 'java/lang/Object' : this.nameAt(superclass));
    for (let count = this.u2(); count > 0; count--) this.supertypes.push(this.nameAt(this.u2()));
    this.fields = this.readMembers();
    this.methods = this.readMembers();
    this.attributes = this.readAttributes();
  }

  /** Gives the head of the class, and a line for each member. A nested class has its flags from the outer one. */
  describe(access: number = this.access): [string, string[]] {
    const is = (flag: keyof typeof flags): boolean => (access & flags[flag]) !== 0;
    const simpleName = this.name.replace(/^.*[/$](?=.)/, '');
    const signature = new SignatureReader(
      this.attributes.signature ?? this.supertypes.map((each) => `L${each};`).join(''),
    );
    const variables = signature.typeParameters();
    const [superclass, ...interfaces] = signature.typesUntil('');
    const keyword = is('annotation')
      ? '@interface'
      : is('interface')
        ? 'interface'
        : is('enum')
          ? 'enum'
          : 'class';
    const head = [
      modifiersOf(
        access,
        'public',
        'protected',
        'static',
        ...(keyword === 'class' ? (['abstract', 'final'] as const) : []),
      ) + keyword,
      simpleName + variables,
      ...(keyword === 'class' && superclass !== 'java.lang.Object' ? [`extends ${superclass}`] : []),
      ...(interfaces.length > 0 && !is('annotation')
        ? [`${is('interface') ? 'extends' : 'implements'} ${interfaces.join(', ')}`]
        : []),
    ];
    const isConstant = (field: CompiledMember): boolean => (field.access & flags.enum) !== 0;
    const constants = is('enum')
      ? [...this.fields.filter(isConstant).map(({ name }) => `${name},`), ';']
      : [];
    const fields = this.fields
      .filter((field) => !isConstant(field))
      .map(
        (field) =>
          `${modifiersOf(field.access, 'public', 'protected', 'static', 'final')}${new SignatureReader(field.signature ?? field.descriptor).type()} ${field.name};`,
      );
    const methods = this.methods
      .filter((each) => each.name !== '<clinit>' && !(each.access & bridge))
      .map((each) => describeMethod(each, simpleName, is('interface')));
    return [head.join(' '), [...constants, ...fields, ...methods]];
  }

  private readMembers(): CompiledMember[] {
    const members: CompiledMember[] = [];
    for (let count = this.u2(); count > 0; count--)
      members.push({
        access: this.u2(),
        name: this.textAt(this.u2()),
        descriptor: this.textAt(this.u2()),
        ...this.readAttributes(),
      });
    return members.filter(({ access }) => isShown(access));
  }

  private readAttributes(): Attributes {
    const found: Attributes = { throws: [], parameterNames: [] };
    for (let count = this.u2(); count > 0; count--) {
      const name = this.textAt(this.u2());
      const end = this.u4() + this.at;
      if (name === 'Signature') found.signature = this.textAt(this.u2());
      if (name === 'Exceptions')
        for (let left = this.u2(); left > 0; left--) found.throws.push(sourceNameOf(this.nameAt(this.u2())));
      if (name === 'MethodParameters')
        for (let left = this.u1(); left > 0; left--) found.parameterNames.push(this.readParameterName());
      if (name === 'InnerClasses') for (let left = this.u2(); left > 0; left--) this.readInnerClass();
      this.at = end;
    }
    return found;
  }

  private readParameterName(): string {
    const index = this.u2();
    this.at += 2;
    return index === 0 ? '' : this.textAt(index);
  }

  private readInnerClass(): void {
    const name = this.nameAt(this.u2());
    const outer = this.u2();
    this.at += 2;
    const access = this.u2();
    if (outer !== 0 && this.nameAt(outer) === this.name && name.startsWith(`${this.name}$`))
      this.nested.push({ name, access });
  }
}

function describeMethod(method: CompiledMember, className: string, inInterface: boolean): string {
  const { access, name, throws, parameterNames } = method;
  const signature = new SignatureReader(method.signature ?? method.descriptor);
  const variables = signature.typeParameters();
  signature.take('(');
  const parameters = signature.typesUntil(')').map((type, at, { length }) => {
    const written = access & flags.varargs && at === length - 1 ? type.replace(/\[\]$/, '...') : type;
    return `${written} ${parameterNames[at] || `arg${at}`}`;
  });
  const isDefault = inInterface && !(access & (flags.abstract | flags.static));
  return [
    modifiersOf(access, 'public', 'protected', 'static', 'abstract') + (isDefault ? 'default ' : ''),
    variables && `${variables} `,
    name === '<init>' ? className : `${signature.type()} ${name}`,
    `(${parameters.join(', ')})`,
    throws.length > 0 ? ` throws ${throws.join(', ')}` : '',
    access & flags.abstract ? ';' : ' {}',
  ].join('');
}
