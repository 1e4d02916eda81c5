import path from 'node:path';
import type { Jtr } from '../../../jtreg/results/jtr';
import { comparisonIn, type CompilerError } from '../../../jtreg/results/messages';
import { relocation, sourcePathOf, sourcesOfFrame } from '../../../jtreg/results/sources';
import type { JavaFrame, Thrown } from '../../../jtreg/results/stacks';
import { firstExisting } from '../disk';
import type { Failure, StackFrame } from '../events';
import { assertionIn, crashIn } from './crash';

const maxFrames = 100;

/** Turns what one test printed into failures that point into the checkout. */
export class JavaSources {
  readonly local: (file: string) => string;
  private readonly root: string;
  /** The test's own, then its libraries. */
  private readonly folders: readonly string[];
  private readonly testFile: string;
  private readonly found = new Map<string, Promise<string | undefined>>();

  constructor({ jtr, root, suite }: { jtr: Jtr; root: string; suite: string }) {
    this.root = root;
    this.local = relocation(jtr, root, [suite]).local;
    this.folders = sourcePathOf(jtr).map(this.local);
    this.testFile = this.local(jtr.properties.get('$file') ?? '');
  }

  /** A file that the test or its compiler names. */
  find(name: string): Promise<string | undefined> {
    return firstExisting(this.folders.map((folder) => path.resolve(folder, this.local(name))));
  }

  async exception(thrown: Thrown): Promise<Failure> {
    const chain: Thrown[] = [];
    for (let link: Thrown | undefined = thrown; link; link = link.cause) chain.push(link);
    const message = chain.map((link) => link.message).join('\nCaused by: ');
    const stack: StackFrame[] = [];
    let location: Failure['location'];
    // The root cause comes first, as the innermost.
    for (const { frames } of chain.toReversed()) {
      const place = await this.placeOf(frames);
      stack.push(...(place.stack ?? []));
      location ??= place.location;
    }
    return { message, location, stack, ...comparisonIn(chain.at(-1)?.message ?? '') };
  }

  /** The failing line is the innermost one in the test's file, else in its folder, else in a library. */
  async placeOf(frames: readonly JavaFrame[]): Promise<Pick<Failure, 'location' | 'stack'>> {
    const kept =
      frames.length > maxFrames
        ? [...frames.slice(0, maxFrames / 2), ...frames.slice(-maxFrames / 2)]
        : frames;
    const stack = await Promise.all(kept.map((frame) => this.frameOf(frame)));
    const locations = stack.flatMap(({ location }) => location ?? []);
    const within = (folder: string): Failure['location'] =>
      locations.find((each) => each.path.startsWith(folder + path.sep));
    const location =
      locations.find((each) => each.path === this.testFile) ?? this.folders.map(within).find(Boolean);
    return { location, stack };
  }

  async compilerError({ file, line, character, message }: CompilerError): Promise<Failure> {
    const source = await this.find(file);
    return source
      ? { message, location: { path: source, line, character } }
      : { message: `${file}:${line + 1}: ${message}` };
  }

  async crash(output: string, verdict: string): Promise<Failure> {
    const crash = crashIn(output) ?? verdict;
    const assertion = assertionIn(crash);
    const source = assertion && (await firstExisting([path.resolve(this.root, this.local(assertion.file))]));
    if (!source) return { message: crash };
    return {
      message: crash,
      stack: [{ label: path.basename(source), location: { path: source, line: assertion.line } }],
    };
  }

  private async frameOf(frame: JavaFrame): Promise<StackFrame> {
    const { className, method, module, file, line } = frame;
    const key = `${module}/${className}/${file}`;
    if (!this.found.has(key))
      this.found.set(key, firstExisting(sourcesOfFrame(frame, this.folders, this.root)));
    const source = await this.found.get(key);
    return {
      label: `${className}.${method}`,
      location: source && line !== undefined ? { path: source, line } : undefined,
    };
  }
}
