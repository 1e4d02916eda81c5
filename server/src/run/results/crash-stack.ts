// Finds the sources of the frames of a crash.
import fs from 'node:fs/promises';
import path from 'node:path';
import { upwards } from '../../core/paths';
import { paced } from '../../core/slices';
import { readSourceOf, type RecordedSource } from '../../java/compiled/line-table';
import type { SourcePath } from '../../java/model/source-path';
import type { Declaration } from '../../java/syntax/declaration';
import { typesOf } from '../../java/syntax/outline';
import { signatureOf } from '../../java/syntax/signatures';
import { readText } from '../disk';
import type { SourceLocation, StackFrame } from '../events';
import { assertionIn } from './crash';
import { framesInHsErr, type BytecodeFrame } from './hs-err';
import { nativeLocation, NativeSources } from './native-sources';

export interface CrashSite {
  readonly sourcePath: SourcePath;
  /** These hold the test's own native sources. */
  readonly nativeFolders: readonly string[];
  /** These hold the test's class files. */
  readonly classFolders: readonly string[];
  /** The exploded JDK of this build folder has the class files of the JDK's own frames. */
  readonly build: string | undefined;
  /** It maps a path of the crashed JVM to one of this machine. */
  readonly local: (file: string) => string;
}

/** The build folder in which make has put a file of results. */
export function buildFolderAbove(file: string): string | undefined {
  const half = [...upwards(file)].find((folder) => /^test-(?:support|results)$/.test(path.basename(folder)));
  return half && path.dirname(half);
}

/** The stack of a crash, the innermost frame first. Without an hs_err file it has at most the failed assertion. */
export async function crashStackOf(
  message: string,
  crashLog: string | undefined,
  site: CrashSite,
): Promise<StackFrame[]> {
  const { checkout } = site.sourcePath;
  const text = (crashLog && (await readText(crashLog))) ?? '';
  const natives = new NativeSources(checkout, site.nativeFolders, text);
  const stack: StackFrame[] = [];
  for await (const frame of paced(framesInHsErr(text))) {
    stack.push(
      frame.kind === 'java'
        ? { label: `${frame.className}.${frame.method}`, location: await locationOfBytecode(frame, site) }
        : { label: frame.name || frame.library, location: await natives.locationOf(frame) },
    );
  }
  const assertion = assertionIn(message);
  const location =
    assertion &&
    (await nativeLocation({ root: checkout.root, local: site.local }, assertion.file, assertion.line));
  // The frame of an assertion that spans lines may name another of them.
  const isShown = stack.slice(0, 3).some((frame) => frame.location?.path === location?.path);
  return location && !isShown ? [{ label: path.basename(location.path), location }, ...stack] : stack;
}

/** An hs_err file has a place in the bytecode, and only the class file knows its line. */
async function locationOfBytecode(
  frame: BytecodeFrame,
  site: CrashSite,
): Promise<SourceLocation | undefined> {
  const { className, module, method } = frame;
  const dot = className.lastIndexOf('.');
  const names = className.slice(dot + 1).split('$');
  const recorded = await recordedSourceOf(frame, site);
  const file = site.sourcePath.fileOfLoaded(
    module,
    className.slice(0, Math.max(0, dot)),
    recorded?.fileName ?? `${names[0]}.java`,
  );
  if (file === undefined) return undefined;
  if (recorded?.line !== undefined) return { path: file, line: recorded.line };

  // A native or compiled method is shown at its declaration.
  const document = site.sourcePath.checkout.files.read(file);
  const named = [...names, method === '<init>' ? names.at(-1) : method].reduce<readonly Declaration[]>(
    (found, name, depth) =>
      (depth === 0 ? found : found.flatMap(({ members }) => members)).filter((each) => each.name === name),
    document ? typesOf(document) : [],
  );
  const count = frame.descriptor.slice(1, frame.descriptor.indexOf(')')).match(/L[^;]*;|[A-Z]/g)?.length ?? 0;
  const [only, other] = named.filter(
    (each) => each.kind !== 'field' && signatureOf(each)?.parameters.length === count,
  );
  return document && only && !other
    ? { path: file, line: document.lines.positionAt(only.nameSpan.start).line }
    : undefined;
}

async function recordedSourceOf(
  frame: BytecodeFrame,
  { classFolders, build }: CrashSite,
): Promise<RecordedSource | undefined> {
  const { className, module, method, descriptor, index = -1 } = frame;
  const folders = module && build ? [path.join(build, 'jdk/modules', module)] : classFolders;
  for (const folder of /[/\\]/.test(className) ? [] : folders) {
    try {
      const bytes = await fs.readFile(path.join(folder, `${className.replaceAll('.', path.sep)}.class`));
      return readSourceOf(bytes, { method, descriptor, index });
    } catch {
      // The class is in another folder, or it was made at run time.
    }
  }
  return undefined;
}
