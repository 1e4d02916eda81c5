import path from 'node:path';
import { readDocument } from '../../checkout/files';
import { messageOf, UserError } from '../../core/errors';
import { headerOf } from '../../java/syntax/header';
import { absentOn } from '../jdwp/errors';
import { only } from '../jdwp/events';
import type { Location } from '../jdwp/values';
import type { EventRequest, Jvm } from '../model/jvm';
import type { SourceFinder } from '../model/source-finder';
import type { Type } from '../model/type';
import { locate, placementsOf, type Placement } from './placement';
import { nextBreakpointId, Trigger, type BreakpointStatus, type Hit, type TriggerText } from './triggers';

export interface WantedBreakpoint extends TriggerText {
  readonly line: number;
}

interface Breakpoint {
  status: BreakpointStatus;
  /** Tells the same breakpoint in a later list, so that it keeps its count of hits. */
  readonly key: string;
  readonly placement: Placement;
  readonly trigger: Trigger;
  readonly bindings: Map<Type, Promise<EventRequest[]>>;
  locations: Location[];
}

interface SourceFile {
  readonly packageName: string;
  readonly breakpoints: readonly Breakpoint[];
}

const notLoaded = 'No class with code on this line is loaded yet.';

/** The line breakpoints, bound to each class of their file as it is loaded. */
export class Breakpoints {
  private readonly files = new Map<string, SourceFile>();
  private readonly watches = new Map<string, EventRequest>();

  constructor(
    private readonly jvm: Jvm,
    private readonly sources: SourceFinder,
    private readonly onChange: (status: BreakpointStatus) => void,
  ) {}

  /** Replaces those of a file. */
  async set(file: string, wanted: readonly WantedBreakpoint[]): Promise<BreakpointStatus[]> {
    const before = this.files.get(file)?.breakpoints ?? [];
    let packageName = '';
    let results: { readonly status: BreakpointStatus }[];
    try {
      if (!file.endsWith('.java')) throw new UserError('It is not Java.');
      const document = readDocument(file);
      packageName = headerOf(document).package?.name ?? '';
      results = await this.create(document.text, wanted, before);
    } catch (error) {
      results = wanted.map(({ line }) =>
        this.refused(line, `This debugger cannot use the file: ${messageOf(error)}`),
      );
    }
    const breakpoints = results.filter((result): result is Breakpoint => 'trigger' in result);
    this.files.set(file, { packageName, breakpoints });
    await Promise.all(before.filter((old) => !breakpoints.includes(old)).map(unbind));

    await this.watch(file, breakpoints.length > 0);
    if (breakpoints.length > 0) {
      const loaded = (await this.jvm.preparedClasses()).filter((type) => type.packageName === packageName);
      await Promise.all(loaded.map((type) => this.bindIn(type).catch(absentOn('unloaded', 'collected'))));
    }
    return results.map(({ status }) => status);
  }

  /** Binds the breakpoints that belong in a class. */
  async bindIn(type: Type): Promise<void> {
    const name = await type.sourceName();
    for (const [file, { packageName, breakpoints }] of this.files) {
      if (breakpoints.length === 0 || packageName !== type.packageName || path.basename(file) !== name)
        continue;
      if (!(await this.sources.claims(file, type))) continue;
      for (const breakpoint of this.files.get(file)?.breakpoints ?? []) {
        if (!breakpoint.bindings.has(type)) breakpoint.bindings.set(type, this.bind(breakpoint, type));
        await breakpoint.bindings.get(type);
      }
    }
  }

  /** The JVM drops the breakpoints of a class that is redefined. */
  async rebindIn(type: Type): Promise<void> {
    for (const breakpoint of [...this.files.values()].flatMap(({ breakpoints }) => breakpoints)) {
      const requests = (await breakpoint.bindings.get(type)) ?? [];
      await Promise.all(requests.map((request) => request.clear()));
      breakpoint.bindings.delete(type);
      breakpoint.locations = breakpoint.locations.filter((location) => location.type !== type.id);
    }
    await this.bindIn(type);
  }

  at({ method, index }: Location): Hit[] {
    return [...this.files.values()]
      .flatMap(({ breakpoints }) => breakpoints)
      .filter(({ locations }) =>
        locations.some((location) => location.method === method && location.index === index),
      )
      .map(({ status, trigger }) => ({ id: status.id, trigger, reason: 'breakpoint' }));
  }

  private async create(
    text: string,
    wanted: readonly WantedBreakpoint[],
    before: readonly Breakpoint[],
  ): Promise<(Breakpoint | { status: BreakpointStatus })[]> {
    const placements = await placementsOf(
      text,
      wanted.map(({ line }) => line),
    );
    const create = async ({ line, ...triggerText }: WantedBreakpoint, at: number): Promise<Breakpoint> => {
      const key = JSON.stringify([triggerText.condition, triggerText.hitCondition, triggerText.logMessage]);
      const placement = placements[at] ?? { lines: [line], everyCopy: false, depth: 0, innerNames: [] };
      const same = before.find((old) => old.key === key && old.placement.lines[0] === line);
      if (same) return same;
      const status = { id: nextBreakpointId(), verified: false, line, message: notLoaded };
      return {
        status,
        key,
        placement,
        trigger: await Trigger.parse(triggerText),
        bindings: new Map(),
        locations: [],
      };
    };
    return Promise.all(
      wanted.map((one, at) => create(one, at).catch((error) => this.refused(one.line, messageOf(error)))),
    );
  }

  private refused(line: number, message: string): { status: BreakpointStatus } {
    return { status: { id: nextBreakpointId(), verified: false, line, message } };
  }

  private async watch(file: string, wanted: boolean): Promise<void> {
    const watch = this.watches.get(file);
    if (wanted && !watch) {
      this.watches.set(
        file,
        await this.jvm.request('classPrepare', only.fromSourceFile(path.basename(file))),
      );
    } else if (!wanted && this.watches.delete(file)) {
      await watch?.clear();
    }
  }

  private async bind(breakpoint: Breakpoint, type: Type): Promise<EventRequest[]> {
    const found = await locate(type, breakpoint.placement, breakpoint.trigger.names);
    if (!found) return [];
    breakpoint.locations.push(...found.locations);
    const requests = await Promise.all(
      found.locations.map((location) => this.jvm.request('breakpoint', only.at(location))),
    );
    if (!breakpoint.status.verified) {
      breakpoint.status = { id: breakpoint.status.id, verified: true, line: found.line };
      this.onChange(breakpoint.status);
    }
    return requests;
  }
}

async function unbind({ bindings }: Breakpoint): Promise<void> {
  for (const binding of await Promise.allSettled(bindings.values())) {
    if (binding.status === 'fulfilled') await Promise.all(binding.value.map((request) => request.clear()));
  }
}
