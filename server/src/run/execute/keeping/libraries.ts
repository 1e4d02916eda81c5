// Which library classes of a test's run would be the same in its next run.
import fs from 'node:fs/promises';
import path from 'node:path';
import { isWithin } from '../../../core/paths';
import { commandOf, streamText, type Jtr, type Section } from '../../../jtreg/results/jtr';
import { recordedProperty, sourceFoldersOf } from '../../../jtreg/results/recorded-paths';
import { entriesIn, foldersBelow, type Inputs } from './fingerprint';

export interface CompiledLibraries {
  readonly files: readonly string[];
  readonly inputs: Inputs;
}

/**
 * Gives the classes that jtreg compiled for a test's libraries, if to have them from the start can change nothing: it
 * must have compiled them before any other action, and nothing may have touched them since. The test's own classes are
 * never among them, since tests write and delete files beside those.
 */
export async function compiledLibrariesOf(jtr: Jtr, classes: string): Promise<CompiledLibraries | undefined> {
  const compilations = libraryCompilationsOf(jtr) ?? [];
  const own = path.resolve(recordedProperty(jtr, 'test.classes') ?? classes);
  const outputs = [...new Set(compilations.map(outputFolderOf))];
  if (outputs.length === 0 || outputs.some((folder) => folder === own || !isWithin(classes, folder)))
    return undefined;

  // The test's folder lies in that of `@library /`, and from jtreg 8 on the libraries' folders lie in the test's.
  const isOfLibrary = (file: string): boolean =>
    outputs.some((folder) => isWithin(folder, file) && !(isWithin(folder, own) && isWithin(own, file)));
  const folders = await foldersBelow(classes);
  const files = (await Promise.all(folders.map(entriesIn))).flat().filter((file) => !folders.includes(file));
  const kept = files.filter(isOfLibrary);
  const touched = [...kept, ...folders.filter((folder) => isOfLibrary(folder) && !isWithin(folder, own))];
  const ofTest = await changeTimesOf(files.filter((file) => !isOfLibrary(file)));
  if (ofTest.length === 0 || Math.max(...(await changeTimesOf(touched))) > Math.min(...ofTest))
    return undefined;
  if (!kept.every((file) => file.endsWith('.class'))) return undefined;
  return { files: kept, inputs: inputsOf(jtr, compilations, outputs, kept) };
}

/** It is undefined if a library was compiled after another action, or in a way that hides what it was compiled from. */
function libraryCompilationsOf({ sections }: Jtr): Section[] | undefined {
  const compilations: Section[] = [];
  let pending = 0;
  let isOver = false;
  for (const section of sections.filter(({ name }) => name !== 'script_messages')) {
    if (section.name === 'build') {
      pending = streamText(section, 'messages').match(/^Library .*:$/gm)?.length ?? 0;
      if (pending > 0 && isOver) return undefined;
    } else if (section.name === 'compile' && pending > 0) {
      const isPlain = !/ -implicit:|--patch-module|--module-source-path/.test(streamText(section, 'rerun'));
      const isOfJava = !/\.(?:jasm|jcod)\b/.test(commandOf(section) ?? '');
      if (section.verdict?.kind !== 'passed' || !isPlain || !isOfJava) return undefined;
      compilations.push(section);
      pending--;
    } else {
      if (pending > 0 || section.name === 'clean') return undefined;
      isOver = true;
    }
  }
  return compilations;
}

function outputFolderOf(compilation: Section): string {
  return path.resolve(/^\s+-d '?(.*?)'? \\$/m.exec(streamText(compilation, 'rerun'))?.[1] ?? '/');
}

/** A class depends on the sources of its package in every root, since a new one may hide the one that was compiled. */
function inputsOf(
  jtr: Jtr,
  compilations: readonly Section[],
  outputs: readonly string[],
  kept: readonly string[],
): Inputs {
  const packages = kept.flatMap((file) =>
    outputs
      .filter((folder) => isWithin(folder, file))
      .map((folder) => path.relative(folder, path.dirname(file))),
  );
  const inRoots = sourceFoldersOf(jtr).flatMap((root) =>
    [...new Set(['', ...packages])].map((name) => path.join(root, name)),
  );
  const named = compilations
    .flatMap((each) => (commandOf(each) ?? '').split(/(?<=\.java) |^compile /))
    .filter((word) => word.endsWith('.java'));
  const test = path.resolve(jtr.properties.get('$file') ?? '');
  const isUsedByLibrary = kept.some((file) => path.parse(file).name === path.parse(test).name);
  return {
    files: [],
    folders: [...new Set([...inRoots, ...named.map((file) => path.dirname(file))])],
    except: isUsedByLibrary ? undefined : test,
  };
}

async function changeTimesOf(files: readonly string[]): Promise<number[]> {
  return Promise.all(files.map(async (file) => (await fs.stat(file)).ctimeMs));
}
