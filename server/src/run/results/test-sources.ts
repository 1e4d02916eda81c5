import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import type { Document } from '../../core/document';
import { isWithin } from '../../core/paths';
import type { SourcePath } from '../../java/model/source-path';
import type { Jtr } from '../../jtreg/results/jtr';
import { comparisonIn, type CompilerError } from '../../jtreg/results/messages';
import {
  recordedPaths,
  relocation,
  sourceFoldersOf,
  sourceOfFrame,
  sourcePathOfResult,
} from '../../jtreg/results/recorded-paths';
import type { JavaFrame, Thrown } from '../../jtreg/results/stacks';
import { readText } from '../disk';
import type { Failure, SourceLocation, StackFrame } from '../events';
import { crashIn } from './crash';
import { buildFolderAbove, crashStackOf } from './crash-stack';

const maxFrames = 100;

/** Turns what one jtreg test printed into failures that point into the checkout. */
export class TestSources {
  readonly local: (file: string) => string;
  /** These are the test's own folder, and then its libraries. */
  private readonly folders: readonly string[];
  private readonly testFile: string;
  private readonly build: string | undefined;
  private sourcePathMade: SourcePath | undefined;

  constructor(
    private readonly checkout: Checkout,
    private readonly jtr: Jtr,
    suite: string,
    jtrFile: string,
  ) {
    this.local = relocation(jtr, checkout.root, [suite]).local;
    this.folders = sourceFoldersOf(jtr).map(this.local);
    this.testFile = this.local(jtr.properties.get('$file') ?? '');
    this.build = buildFolderAbove(jtrFile);
  }

  private get sourcePath(): SourcePath {
    return (this.sourcePathMade ??= sourcePathOfResult(
      this.checkout,
      this.jtr,
      this.local,
      this.build ? [this.build] : [],
    ));
  }

  /** Finds a file that the test or its compiler names. */
  find(name: string): string | undefined {
    return this.folders
      .map((folder) => path.resolve(folder, this.local(name)))
      .find((file) => this.checkout.files.isFile(file));
  }

  documentOf(className: string): Document | undefined {
    const file = `${className.slice(className.lastIndexOf('.') + 1)}.java`;
    const frame = { className, file, method: '', module: undefined, line: undefined };
    return this.checkout.files.read(sourceOfFrame(this.sourcePath, frame) ?? this.testFile);
  }

  exception(thrown: Thrown): Failure {
    const chain: Thrown[] = [];
    for (let link: Thrown | undefined = thrown; link; link = link.cause) chain.push(link);
    const message = chain.map((link) => link.message).join('\nCaused by: ');
    // The root cause comes first, as the innermost.
    const places = chain.toReversed().map(({ frames }) => this.placeOf(frames));
    return {
      message,
      location: places.find(({ location }) => location)?.location,
      stack: places.flatMap(({ stack }) => stack ?? []),
      ...comparisonIn(chain.at(-1)?.message ?? ''),
    };
  }

  placeOf(frames: readonly JavaFrame[]): Pick<Failure, 'location' | 'stack'> {
    const kept =
      frames.length > maxFrames
        ? [...frames.slice(0, maxFrames / 2), ...frames.slice(-maxFrames / 2)]
        : frames;
    const stack = kept.map((frame): StackFrame => {
      const source = sourceOfFrame(this.sourcePath, frame);
      const { className, method, line } = frame;
      return {
        label: `${className}.${method}`,
        location: source && line !== undefined ? { path: source, line } : undefined,
      };
    });
    return { location: this.ownLineIn(stack), stack };
  }

  compilerError({ file, line, character, message }: CompilerError): Failure {
    const source = this.find(file);
    return source
      ? { message, location: { path: source, line, character } }
      : { message: `${file}:${line + 1}: ${message}` };
  }

  /** `thrown` is how the test itself ended, if the JVM that crashed was one that it had started. */
  async crash(
    output: string,
    crashLog: string | undefined,
    verdict: string,
    thrown: Thrown | undefined,
  ): Promise<Failure> {
    const message = crashIn(output) ?? (crashLog && crashIn((await readText(crashLog)) ?? '')) ?? verdict;
    const stack = await crashStackOf(message, crashLog, {
      sourcePath: this.sourcePath,
      nativeFolders: this.folders.slice(0, 1),
      classFolders: recordedPaths(this.jtr, 'test.class.path').map(this.local),
      build: this.build,
      local: this.local,
    });
    return { message, stack, location: this.ownLineIn(stack) ?? (thrown && this.exception(thrown).location) };
  }

  /** The failing line is the innermost one in the test's file, else in its folder, else in a library. */
  private ownLineIn(stack: readonly StackFrame[]): SourceLocation | undefined {
    const locations = stack.flatMap(({ location }) => location ?? []);
    const within = (folder: string): SourceLocation | undefined =>
      locations.find((each) => isWithin(folder, each.path));
    return locations.find((each) => each.path === this.testFile) ?? this.folders.map(within).find(Boolean);
  }
}
