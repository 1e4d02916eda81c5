import { bufferMark } from '../../checkout/files';
import { stateOf } from './states';

/** These are the paths that a batch's findings depend on. Each thread numbers its paths, and names each only once. */
export interface Inputs {
  readonly numbers: Uint32Array;
  readonly newPaths: readonly string[];
  readonly newStates: readonly number[];
}

export class InputNumbering {
  private readonly numbers = new Map<string, number>();
  private readonly startedAt = Date.now();

  inputsOf(paths: readonly string[]): Inputs {
    const onDisk = paths.filter((each) => !each.endsWith(bufferMark));
    const newPaths = [...new Set(onDisk.filter((each) => !this.numbers.has(each)))];
    for (const each of newPaths) this.numbers.set(each, this.numbers.size);
    return {
      numbers: new Uint32Array(onDisk.map((each) => this.numbers.get(each) ?? 0)),
      newPaths,
      newStates: newPaths.map((each) => stateOf(each, this.startedAt)),
    };
  }
}
