import { messageOf, UserError } from '../../core/errors';
import { absentOn } from '../jdwp/errors';
import { only, type CodeEvent } from '../jdwp/events';
import type { EventRequest, Jvm } from '../model/jvm';
import { shortNameOf } from '../model/signatures';
import type { Method, Type } from '../model/type';
import { nextBreakpointId, Trigger, type BreakpointStatus, type Hit, type TriggerText } from './triggers';

export interface WantedMethod extends TriggerText {
  readonly name: string;
}

interface MethodPattern {
  /** It is dotted, and may lack its package and the classes around it. */
  readonly className: string;
  readonly method: string;
  /** These are simple names. Without them every overload counts. */
  readonly parameters: readonly string[] | undefined;
}

interface MethodBreakpoint extends MethodPattern {
  status: BreakpointStatus;
  readonly trigger: Trigger;
  readonly watch: EventRequest;
  readonly bindings: Map<Type, Promise<EventRequest[]>>;
  readonly requests: Set<number>;
}

/** These are breakpoints at the first instruction of methods, which unlike the JVM's entry events cost no speed. */
export class MethodBreakpoints {
  private all: MethodBreakpoint[] = [];

  constructor(
    private readonly jvm: Jvm,
    private readonly onChange: (status: BreakpointStatus) => void,
  ) {}

  /** Replaces them all. */
  async set(wanted: readonly WantedMethod[]): Promise<BreakpointStatus[]> {
    for (const { watch, bindings } of this.all.splice(0))
      await Promise.all(
        [watch, ...(await Promise.all(bindings.values())).flat()].map((request) => request.clear()),
      );
    const results = await Promise.all(
      wanted.map((each) =>
        this.create(each).catch((error) => ({
          status: { id: nextBreakpointId(), verified: false, message: messageOf(error) },
        })),
      ),
    );
    this.all = results.filter((each) => 'trigger' in each);
    const loaded = this.all.length > 0 ? await this.jvm.preparedClasses() : [];
    await Promise.all(loaded.map((type) => this.bindIn(type)));
    return results.map(({ status }) => status);
  }

  async bindIn(type: Type): Promise<void> {
    const dotted = `.${type.name.replaceAll('$', '.')}`;
    for (const each of this.all.filter(({ className }) => dotted.endsWith(`.${className}`))) {
      if (!each.bindings.has(type))
        each.bindings.set(
          type,
          this.bind(each, type)
            .catch(absentOn('unloaded', 'collected'))
            .then((found) => found ?? []),
        );
      await each.bindings.get(type);
    }
  }

  async rebindIn(type: Type): Promise<void> {
    for (const { bindings } of this.all) {
      await Promise.all(((await bindings.get(type)) ?? []).map((request) => request.clear()));
      bindings.delete(type);
    }
    await this.bindIn(type);
  }

  hitsOf({ kind, request }: CodeEvent): Hit[] {
    return this.all
      .filter(({ requests }) => kind === 'breakpoint' && requests.has(request))
      .map(({ status, trigger }) => ({ id: status.id, trigger, reason: 'function breakpoint' }));
  }

  private async create({ name, ...text }: WantedMethod): Promise<MethodBreakpoint> {
    const pattern = patternOf(name);
    const trigger = await Trigger.parse(text);
    const watch = await this.jvm.request(
      'classPrepare',
      only.inClasses(`*${pattern.className.replace(/.*\./, '')}`),
    );
    const status = {
      id: nextBreakpointId(),
      verified: false,
      message: `No class ${pattern.className} is loaded yet.`,
    };
    return { ...pattern, status, trigger, watch, bindings: new Map(), requests: new Set() };
  }

  private async bind(breakpoint: MethodBreakpoint, type: Type): Promise<EventRequest[]> {
    const named = (await type.methods()).filter((method) => matches(breakpoint, method));
    const methods = named.filter((method) => !method.is('abstract') && !method.is('native'));
    const requests = await Promise.all(
      methods.map((method) => this.jvm.request('breakpoint', only.at(method.locationAt(0n)))),
    );
    for (const { id } of requests) breakpoint.requests.add(id);
    if (!breakpoint.status.verified) {
      const lack =
        named.length > 0
          ? `has no Java code for ${breakpoint.method}: it is abstract or native`
          : `declares no such method`;
      breakpoint.status = {
        id: breakpoint.status.id,
        verified: requests.length > 0,
        ...(requests.length === 0 && { message: `${type.name} ${lack}.` }),
      };
      this.onChange(breakpoint.status);
    }
    return requests;
  }
}

function patternOf(name: string): MethodPattern {
  const [, className, method, list] =
    /^([\p{L}\p{N}_$.]+)[.#]([\p{L}\p{N}_$]+|<init>|<clinit>)(?:\(([^()]*)\))?$/u.exec(
      name.slice(0, 1000).trim(),
    ) ?? [];
  if (className === undefined || method === undefined)
    throw new UserError(
      `'${name}' names no Java method. Write HashMap.put, HashMap.<init> or java.lang.String.valueOf(int).`,
    );
  const parameters =
    list
      ?.replaceAll('...', '[]')
      .match(/[^\s,]+/g)
      ?.map(simpleNameOf) ?? (list === undefined ? undefined : []);
  return {
    className: className.replaceAll('$', '.'),
    method: method === 'new' || method === simpleNameOf(className) ? '<init>' : method,
    parameters,
  };
}

function simpleNameOf(name: string): string {
  return name.replace(/.*[.$]/, '');
}

function matches({ method: name, parameters }: MethodPattern, method: Method): boolean {
  const own = method.parameters.map((each) => simpleNameOf(shortNameOf(each)));
  return method.name === name && !method.is('bridge') && (parameters ?? own).join() === own.join();
}
