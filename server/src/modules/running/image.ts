import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { cacheKey, readCache, writeCache } from '../../core/cache';
import { messageOf, UserError } from '../../core/errors';
import { ModuleGraph, type ModuleDescriptor } from '../graph';
import { javaOf } from './tools';

/** `java --describe-module` would take one JVM for each module. */
const describer = `
import java.lang.module.*;
import java.lang.module.ModuleDescriptor.Requires.Modifier;

public class Describe {
    public static void main(String[] args) {
        for (ModuleReference reference : ModuleFinder.ofSystem().findAll()) {
            ModuleDescriptor module = reference.descriptor();
            StringBuilder line = new StringBuilder("module=" + module.name());
            for (var each : module.requires())
                if (!each.modifiers().contains(Modifier.STATIC)) line.append(" requires=").append(each.name());
            for (var each : module.exports()) if (!each.isQualified()) line.append(" exports=").append(each.source());
            for (var each : module.packages()) line.append(" package=").append(each);
            for (var each : module.uses()) line.append(" uses=").append(each);
            for (var each : module.provides())
                line.append(" provides=").append(each.service()).append(',').append(String.join(",", each.providers()));
            System.out.println(line);
        }
    }
}`;

/** The modules of the JDK under test, which need not be those of the checkout. */
class ImageGraph extends ModuleGraph {
  constructor(
    modules: readonly ModuleDescriptor[],
    private readonly holders: ReadonlyMap<string, string>,
  ) {
    super(modules);
  }

  holderOf(packageName: string): string | undefined {
    return this.holders.get(packageName);
  }

  exposedBy(): readonly string[] {
    return [];
  }

  launchersOf(): readonly string[] {
    return [];
  }
}

export async function imageGraphOf(jdk: string, scratch: string): Promise<ModuleGraph> {
  // An exploded build has no such file, and nothing else tells when its modules change.
  const image = fs.statSync(path.join(jdk, 'lib', 'modules'), { throwIfNoEntry: false });
  const key = image && cacheKey('image-modules', describer, jdk, `${image.size} ${image.mtimeMs}`);
  const cached = key ? readCache(key)?.toString() : undefined;
  const text = cached ?? (await describe(jdk, scratch));
  if (key && !cached) writeCache(key, Buffer.from(text));

  const holders = new Map<string, string>();
  const modules = (text.match(/^module=.*/gm) ?? []).sort().map((line): ModuleDescriptor => {
    const words = line.split(' ');
    const values = (key: string): string[] =>
      words
        .filter((word) => word.startsWith(`${key}=`))
        .map((word) => word.slice(key.length + 1))
        .sort();
    const [name = ''] = values('module');
    for (const packageName of values('package')) holders.set(packageName, name);
    const provided = values('provides').map((list) => list.split(','));
    const provides = new Map(provided.map(([service = '', ...providers]) => [service, providers]));
    return { name, requires: values('requires'), exports: values('exports'), uses: values('uses'), provides };
  });
  return new ImageGraph(modules, holders);
}

async function describe(jdk: string, scratch: string): Promise<string> {
  const source = path.join(scratch, 'Describe.java');
  fs.writeFileSync(source, describer);
  try {
    return (await promisify(execFile)(javaOf(jdk), [source], { maxBuffer: 1 << 26 })).stdout;
  } catch (error) {
    throw new UserError(
      `Cannot list the modules of ${jdk}. Name a full JDK, 11 or later, with --jdk.\n${messageOf(error)}`,
    );
  }
}
