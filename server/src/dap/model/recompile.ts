// Compiles one source as it was compiled for a running JVM, with that JVM's own javac.
import { execFile } from 'node:child_process';
import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { walk } from '../../checkout/walk';
import { messageOf, UserError } from '../../core/errors';
import { currentSignal } from './cancellation';
import type { Jvm } from './jvm';
import { systemProperties } from './properties';
import type { Type } from './type';

const previewMinorVersion = 0xffff;
/** A class file of the release N has the major version N + 44. */
const majorVersionOffset = 44;
const javacMinutes = 5;

/** It takes a loaded class of the source, and gives the new class files by signature. */
export async function recompile(jvm: Jvm, file: string, type: Type): Promise<Map<string, Buffer>> {
  const properties = await systemProperties(jvm, [
    'java.home',
    'java.class.path',
    'user.dir',
    'test.modules',
  ]);
  const javac = path.join(
    properties.get('java.home') ?? '',
    'bin',
    process.platform === 'win32' ? 'javac.exe' : 'javac',
  );
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'jdk-lens-swap-'));
  const [sources, classes] = [path.join(folder, 'sources'), path.join(folder, 'classes')];
  try {
    // A copy in a folder of its own can stand as a patch of its module, and brings in no other source.
    const copy = path.join(sources, ...type.packageName.split('.'), path.basename(file));
    await fs.cp(file, copy, { dereference: true });
    const args = [...(await optionsFor(jvm, type, properties, sources)), '-d', classes, copy];
    const options = {
      cwd: properties.get('user.dir'),
      signal: currentSignal(),
      timeout: javacMinutes * 60_000,
      env: { ...process.env, JDK_JAVA_OPTIONS: undefined },
    };
    await promisify(execFile)(javac, args, options).catch((error: { stderr?: string }) => {
      throw new UserError(
        error.stderr
          ? `javac refuses the file, so the old code still runs.\n${error.stderr.replaceAll(copy, file).trim()}`
          : `${javac} does not run: ${messageOf(error)}`,
      );
    });
    const read = async (each: string): Promise<[string, Buffer]> => [
      `L${path.relative(classes, each).slice(0, -'.class'.length).replaceAll(path.sep, '/')};`,
      await fs.readFile(each),
    ];
    return new Map(await Promise.all([...walk(classes)].map(read)));
  } finally {
    await fs.rm(folder, { recursive: true, force: true });
  }
}

async function optionsFor(
  jvm: Jvm,
  type: Type,
  properties: ReadonlyMap<string, string>,
  sources: string,
): Promise<string[]> {
  const [module, version, release] = await Promise.all([
    type.moduleName(),
    type.ask('ReferenceType.ClassFileVersion'),
    jvm.featureRelease(),
  ]);
  const target = `${version.int() - majorVersionOffset}`;
  const isPreview = version.int() === previewMinorVersion;
  const exported = properties.get('test.modules')?.match(/[\w.]+\/[\w.]+/g) ?? [];
  return [
    ...['-g', '-proc:none', '-implicit:none', '-nowarn', '-encoding', 'UTF-8', '-J-XX:TieredStopAtLevel=1'],
    ...(isPreview
      ? ['--enable-preview', '-source', target]
      : target === `${release}`
        ? []
        : ['-source', target, '-target', target]),
    ...(module
      ? // The JVM starts java.base before it can link a concatenation, so the JDK's build inlines those.
        ['--patch-module', `${module}=${sources}`, '-XDstringConcat=inline']
      : [
          '-cp',
          properties.get('java.class.path') || '.',
          '-sourcepath',
          sources,
          ...exported.map((each) => `--add-exports=${each}=ALL-UNNAMED`),
        ]),
  ];
}
