import { only, type ExceptionEvent } from '../jdwp/events';
import { reference } from '../jdwp/values';
import type { EventRequest, Jvm } from '../model/jvm';
import { rolesOf } from './roles';

export const exceptionFilters = {
  uncaught: {
    label: 'Uncaught Exceptions',
    description:
      'Stop where an exception is thrown that ends a thread, or leaves the test for jtreg, JUnit or TestNG.',
  },
  all: {
    label: 'All Exceptions',
    description: 'Stop where the test, or code that it calls, throws an exception.',
  },
};

export interface ExceptionChoice {
  readonly filterId: string;
  /** Names of exception classes, simple or qualified, between commas. Subclasses count. Empty means any. */
  readonly condition?: string;
}

/** Decides which exceptions stop the JVM. */
export class ExceptionBreakpoints {
  private choices: readonly ExceptionChoice[] = [];
  private request: EventRequest | undefined;

  constructor(private readonly jvm: Jvm) {}

  async set(choices: readonly ExceptionChoice[]): Promise<void> {
    this.choices = choices;
    await this.request?.clear();
    // To the JVM no test's exception is uncaught, since the harness catches them all. So it reports every one.
    const filter = only.outsideClasses('jdk.internal.loader.*');
    this.request = choices.length > 0 ? await this.jvm.request('exception', filter) : undefined;
  }

  /** The filter that stops at this exception, if any. */
  async filterFor(event: ExceptionEvent): Promise<string | undefined> {
    const type = await this.jvm.heap.typeOf(reference(event.exception));
    const names = (await type.lineage()).map(({ name }) => `.${name.replaceAll('$', '.')}`);
    const chosen = this.choices.filter(({ condition }) => {
      const wanted = condition?.replaceAll('$', '.').match(/[^\s,]+/g);
      return wanted?.some((name) => names.some((full) => full.endsWith(`.${name}`))) ?? true;
    });
    if (chosen.length === 0) return undefined;
    const fate = await this.fateOf(event);
    if (fate === 'uncaught' && chosen.some(({ filterId }) => filterId === 'uncaught')) return 'uncaught';
    // Who names a class wants it wherever it is thrown: in javac, say, which has no test on its stack.
    const wants = ({ filterId, condition }: ExceptionChoice): boolean =>
      filterId === 'all' && (fate !== 'internal' || Boolean(condition?.trim()));
    return chosen.some(wants) ? 'all' : undefined;
  }

  /** `internal`: it is the harness's or the JDK's own business, such as a class loader's failed first try. */
  private async fateOf({ thread, caughtAt }: ExceptionEvent): Promise<'uncaught' | 'caught' | 'internal'> {
    const frames = await this.jvm.thread(thread).frames();
    const roles = await rolesOf(frames);
    // Native reflection wraps what passes through it, which the JVM does not count as catching.
    const handler = frames.findIndex(
      (frame, at) =>
        frame.location.method === caughtAt?.method || (frame.isNative && roles[at] === 'plumbing'),
    );
    const isMachinery = (at: number): boolean => roles[at] === 'harness' || roles[at] === 'plumbing';
    const firstOfTest = roles.indexOf('test');
    // A virtual thread catches all that its task throws, and hands it to the handler of uncaught exceptions.
    const catcher = await frames[handler]?.method();
    const endsThread =
      handler < 0 || (catcher?.owner.name === 'java.lang.VirtualThread' && catcher.name === 'run');
    if (endsThread) return firstOfTest >= 0 || !roles.includes('harness') ? 'uncaught' : 'internal';
    if (firstOfTest < 0) return 'internal';
    if (handler < firstOfTest)
      return roles.some((_, at) => at < firstOfTest && isMachinery(at)) ? 'internal' : 'caught';
    return isMachinery(handler) && roles.lastIndexOf('test') < handler ? 'uncaught' : 'caught';
  }
}
