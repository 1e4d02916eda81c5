// Compares the declaration that we find for each name with the one that javac finds.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { Checkout } from '../../server/src/checkout/checkout';
import { Names, placeOf } from '../../server/src/java/assist/names';
import { JavaFile } from '../../server/src/java/model/java-file';
import { erasure, spell } from '../../server/src/java/model/types';
import { loadJavaParser } from '../../server/src/java/syntax/parser';
import { ClassLocator } from '../../server/src/jtreg/finder/locate';
import { testsOf } from '../../server/src/jtreg/finder/tests';
import { declaredBy } from '../../server/src/modules/declaration';
import { sourcePathOf } from '../../server/src/navigation/source-path';
import { jtregHome, projectRoot } from './tree';

/** Runs javac on tests with the options that jtreg would give it. */
export function askJavac(checkout: Checkout, files: string[], jdkHome: string) {
  const release = /JAVA_VERSION="(\d+)/.exec(fs.readFileSync(`${jdkHome}/release`, 'utf8'))[1];
  const jars = fs
    .readdirSync(`${jtregHome}/lib`)
    .map((name) => `${jtregHome}/lib/${name}`)
    .filter((jar) => /junit|testng/.test(jar));
  const lines = files.map((file) => {
    const [test] = testsOf(checkout, checkout.files.read(file));
    const entries = declaredBy(test);
    return [
      file,
      ...[
        '-proc:none',
        '-implicit:none',
        '--enable-preview',
        '-source',
        release,
        '-cp',
        jars.join(path.delimiter),
      ],
      ...['-sourcepath', new ClassLocator(checkout, test).roots().join(path.delimiter)],
      ...entries.map(({ module }) => `--add-modules=${module}`),
      ...entries.flatMap(({ module, packageName }) =>
        packageName ? `--add-exports=${module}/${packageName}=ALL-UNNAMED` : [],
      ),
    ].join('\t');
  });
  const program = path.join(projectRoot, 'test/support/NameDump.java');
  return execFileSync(`${jdkHome}/bin/java`, [program], {
    input: lines.join('\n'),
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
}

function describe(meaning) {
  const dotted = (symbol) => symbol.binaryName?.replaceAll('/', '.') ?? 'local';
  if (meaning.kind === 'class') return dotted(meaning.symbol);
  if (meaning.kind !== 'member') return meaning.kind;
  const { symbol } = meaning.member;
  const name = `${dotted(symbol.owner)}#${symbol.declaration.kind === 'constructor' ? '<init>' : symbol.name}`;
  return symbol.isVariable
    ? name
    : `${name}(${symbol.parameters.map((each) => spell(erasure(each))).join()})`;
}

function isSame(expected: string, meaning, file: JavaFile) {
  const [, name, start, end] = /^(.*)@(\d+)-(\d+)$/.exec(expected) ?? [];
  if (name === undefined) return describe(meaning) === expected;
  const place = placeOf(meaning, file);
  const isInside =
    place.file === file.document.path && Number(start) <= place.offset && place.offset <= Number(end);
  return isInside && file.document.text.startsWith(name, place.offset);
}

/** Gives how many files compiled, how many names agree, and a line for each name that we miss or get wrong. */
export async function compareWithJavac(checkout: Checkout, dump: string) {
  await loadJavaParser();
  const result = { files: 0, same: 0, missing: [] as string[], other: [] as string[] };
  let names: Names;
  for (const [first, ...rest] of dump
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split('\t'))) {
    if (first === 'failed') continue;
    if (first === 'file') {
      const document = checkout.files.read(rest[0]);
      names = new Names(new JavaFile(document, sourcePathOf(checkout, document)));
      result.files++;
      continue;
    }
    const meanings = names.at(Number(first))?.meanings ?? [];
    if (meanings.some((meaning) => rest.some((expected) => isSame(expected, meaning, names.file)))) {
      result.same++;
      continue;
    }
    const { path: file, lines } = names.file.document;
    const place = `${checkout.relative(file)}:${lines.positionAt(Number(first)).line + 1}`;
    result[meanings.length > 0 ? 'other' : 'missing'].push(
      `${place} ${rest.at(-1)} ${meanings.map(describe).join(' ')}`,
    );
  }
  return result;
}
