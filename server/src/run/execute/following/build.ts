import { parseCompilerError, type CompilerError } from '../../../jtreg/results/messages';
import type { Failure } from '../../events';
import { spellingOf } from '../../host';
import { nativeLocation } from '../../results/native-sources';
import type { Workplace } from '../../run-plan';
import type { Exit } from '../process';
import { Tail } from './follower';

export interface Breakdown extends Failure {
  readonly end: 'build-failed' | 'broken';
}

/** Reads make's own output, to say why it ended early. */
export class BuildLog {
  private readonly tail = new Tail();
  private firstError: CompilerError | undefined;
  private hasFailed = false;
  private isTesting = false;
  /** What make said before it first gave up. */
  private complaint: string | undefined;

  read(line: string): void {
    this.isTesting ||=
      /^(Test selection '|Unknown test selection|Running tests using )|RunTests\.gmk:\d+: \*\*\*/.test(line);
    this.hasFailed ||= line.startsWith('ERROR: Build failed');
    if (!this.isTesting && line.includes('err')) this.firstError ??= parseCompilerError(line);
    this.tail.add(line);
    if (/^\S+: \*\*\* /.test(line)) this.complaint ??= this.tail.toString();
  }

  async breakdown(workplace: Workplace, { code, signal }: Exit): Promise<Breakdown> {
    const words = this.complaint ?? this.tail.toString();
    if (signal) return { end: 'broken', message: `make was killed by ${signal}.` };
    if (this.isTesting || !(this.hasFailed || this.firstError)) {
      const cause = words
        .split('\n')
        .findLast((line) =>
          /^(Error|Unknown test)|not a valid keyword|\*\*\* (?!Cannot continue|\[)/.test(line),
        );
      return {
        end: 'broken',
        message: `make stopped with exit code ${code}${cause ? `: ${cause}` : '.'}\n${words}`,
      };
    }
    const { file, line = 0, character, message } = this.firstError ?? {};
    const local = (name: string): string => spellingOf(workplace).fromMake(name);
    const location = await nativeLocation({ root: workplace.root, local }, file, line);
    return {
      end: 'build-failed',
      message: file ? `The build failed: ${file}:${line + 1}: ${message}` : `The build failed.\n${words}`,
      location: location && { ...location, character },
    };
  }
}
