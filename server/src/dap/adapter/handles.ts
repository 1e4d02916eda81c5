import { UserError } from '../../core/errors';

/** Numbers for things that an editor refers to. None is used twice, so a late request cannot get a wrong answer. */
export class Handles<T> {
  private readonly things = new Map<number, T>();
  private last = 0;

  create(thing: T): number {
    this.things.set(++this.last, thing);
    return this.last;
  }

  get(handle: number): T {
    const thing = this.things.get(handle);
    if (thing === undefined) throw new UserError('The JVM has moved on since this was shown.');
    return thing;
  }

  clear(): void {
    this.things.clear();
  }
}
