import { UserError } from '../../core/errors';
import { boxed } from '../../java/model/subtyping';
import { primitive, rawType } from '../../java/model/types';
import { descendantsOf, type SyntaxNode } from '../../java/syntax/member-tree';
import type { Value } from '../jdwp/values';
import type { Frame } from '../model/frame';
import type { Place } from '../model/heap';
import { isReferenceSignature, nameOf, primitiveIn } from '../model/signatures';
import type { SourceFinder } from '../model/source-finder';
import type { Type } from '../model/type';
import { Activation, fail, type Rights } from './activation';
import { UnknownName, type Code } from './compile/code';
import { Compiler, MissingMember } from './compile/compiler';
import { asCondition } from './compile/conversions';
import { isTrue } from './compile/operators';
import type { Expression } from './parse';
import { aliasOfType } from './typing/aliases';
import { factsOf, FrameModel } from './typing/frame-model';
import { Lookups, searches } from './typing/lookups';

/** Each pass learns of at least one more class. */
const maxPasses = 1000;
const maxCasts = 20;

/** A condition is compiled once for each place at which it is met. */
const conditions = new WeakMap<Expression, WeakMap<object, Map<bigint, Code>>>();

type Finish<T> = (compiler: Compiler, node: SyntaxNode) => T;

/** Evaluates expressions in one frame, with the values that they would have if javac compiled them there. */
export class Evaluator {
  private readonly activation: Activation;
  private hasCast = false;

  constructor(
    private readonly frame: Frame,
    private readonly sources: SourceFinder,
    rights: Rights,
  ) {
    this.activation = new Activation(frame, rights);
  }

  async value(expression: Expression): Promise<Value> {
    return (await this.compile(expression, (compiler, node) => compiler.compile(node))).run(this.activation);
  }

  async text(expression: Expression): Promise<string> {
    const code = await this.compileOnce(expression, (compiler, node) => compiler.compile(node));
    return this.activation.stringOf(await code.run(this.activation));
  }

  async isTrue(expression: Expression): Promise<boolean> {
    return isTrue(
      await this.compileOnce(expression, (compiler, node) => asCondition(compiler.compile(node))),
      this.activation,
    );
  }

  async assign(place: Place, expression: Expression): Promise<Value> {
    const code = await this.compile(expression, (compiler, node) => {
      const tag = isReferenceSignature(place.signature) ? primitiveIn(place.signature) : place.signature;
      const plain =
        tag === undefined ? rawType(compiler.scope.classNamed('java/lang/Object')) : primitive(nameOf(tag));
      return compiler.compileTo(
        node,
        tag === place.signature ? plain : boxed(plain, compiler.scope),
        'assignment',
      );
    });
    return this.activation.store(place, await code.run(this.activation));
  }

  /** Asks the model of Java about the frame, as often as it takes for the JVM to have answered all that it needs. */
  async withModel<T>(use: (model: FrameModel) => T): Promise<T> {
    const facts = await factsOf(this.frame, this.sources);
    const lookups = new Lookups(this.frame.thread.jvm, this.activation.finder);
    for (let pass = 0; pass < maxPasses; pass++) {
      try {
        const result = use(new FrameModel(facts, lookups));
        if (!(await lookups.answer())) return result;
      } catch (error) {
        if (await lookups.answer()) continue;
        const next = searches[searches.indexOf(lookups.search) + 1];
        if (!(error instanceof UnknownName) || !next) throw error;
        lookups.search = next;
      }
    }
    return fail(`The expression needs more classes than the limit of ${maxPasses}.`);
  }

  /** Where javac would find no member, a user means that of the object's class, as in `list.size` for a `List`. */
  async compile<T>({ text, names }: Expression, finish: Finish<T>): Promise<T> {
    for (let casts = 0; ; casts++) {
      let offset = 0;
      try {
        return await this.withModel((model) => {
          const { piece, start } = model.pieceFor(text, names) ?? fail('The expression is too long.');
          offset = start;
          const node = descendantsOf(piece.root).find(
            (each) => each.type === 'parenthesized_expression' && each.start === start - 1,
          );
          return finish(new Compiler(model, piece), node ?? fail(`'${text}' is not a Java expression.`));
        });
      } catch (error) {
        const owner =
          error instanceof MissingMember && casts < maxCasts ? await this.ownerOf(error) : undefined;
        if (!owner) throw error;
        const { start, end } = (error as MissingMember).span;
        const [from, to] = [start - offset, end - offset];
        text = `${text.slice(0, from)}((${aliasOfType(owner)}) ${text.slice(from, to)})${text.slice(to)}`;
        this.hasCast = true;
      }
    }
  }

  private async ownerOf({ receiver, member }: MissingMember): Promise<Type | undefined> {
    const value = await receiver.run(new Activation(this.frame, 'read')).catch((error: unknown) => {
      if (error instanceof UserError) return undefined;
      throw error;
    });
    if (value?.tag !== 'L' || value.id === 0n) return undefined;
    const type = await this.activation.heap.typeOf(value);
    for (const each of type.isArray ? [] : await type.lineage())
      if ([...(await each.fields()), ...(await each.methods())].some(({ name }) => name === member))
        return each;
    return undefined;
  }

  private async compileOnce(expression: Expression, finish: Finish<Code>): Promise<Code> {
    const method = (await this.frame.method()) ?? {};
    const { index } = this.frame.location;
    const byMethod = conditions.get(expression) ?? new WeakMap<object, Map<bigint, Code>>();
    const byIndex = byMethod.get(method) ?? new Map<bigint, Code>();
    conditions.set(expression, byMethod.set(method, byIndex));
    const code = byIndex.get(index) ?? (await this.compile(expression, finish));
    if (!this.hasCast) byIndex.set(index, code);
    return code;
  }
}
