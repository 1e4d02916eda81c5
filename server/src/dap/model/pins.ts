import { put } from '../jdwp/data';
import { absentOn } from '../jdwp/errors';
import type { Id, Reference, Value } from '../jdwp/values';
import type { Jvm } from './jvm';

/** The debugger's ids do not keep objects alive. This keeps some from the garbage collector until they are released. */
export class Pins {
  private readonly ids: Id[] = [];

  constructor(private readonly jvm: Jvm) {}

  /** It gives false if the object is gone already. */
  async add(value: Value): Promise<boolean> {
    if (value.tag !== 'L' || value.id === 0n) return true;
    const done = await this.jvm
      .send('ObjectReference.DisableCollection', put.id(value.id))
      .catch(absentOn('collected'));
    if (done) this.ids.push(value.id);
    return done !== undefined;
  }

  /** Nothing refers to a new object, so it can be collected before it is pinned. */
  async create(make: () => Promise<Reference>): Promise<Reference> {
    for (;;) {
      const object = await make();
      if (await this.add(object)) return object;
    }
  }

  async release(): Promise<void> {
    await Promise.all(
      this.ids.splice(0).map((id) => this.jvm.send('ObjectReference.EnableCollection', put.id(id))),
    );
  }
}
