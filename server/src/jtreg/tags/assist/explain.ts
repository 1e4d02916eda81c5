import path from 'node:path';
import type { Context, Hover, Location } from '../../../checkout/language';
import { code, link } from '../../../core/markdown';
import { bugAddress } from '../../../core/settings';
import { mainClassOf } from '../../code/test-methods';
import type { Action } from '../../finder/actions';
import { resolveLibrary, type Library } from '../../finder/libraries';
import { resolveFile } from '../../finder/locate';
import { testsOf } from '../../finder/tests';
import { Properties } from '../../requires/properties';
import { systemProperties } from '../../requires/table';
import { flagsOf } from '../../vmflags/declarations';
import { compilerOptions, launcherOptions, optionIn } from '../../vmflags/options';
import { settingOf } from '../../vmflags/setting';
import { bugPattern } from '../check/tags';
import { expand, sourcesNamed, substitutionTable } from '../substitutions';
import { actionTable, moduleModifiers, optionInfoOf, tagTable } from '../table';
import { actionHelp, flagDetail, flagHelp, helpOf, optionHelp, propertyHelp } from './help';
import { slotAt, type Slot } from './slots';

/** What a word means, and where it is declared. */
interface Meaning {
  readonly markdown: string | undefined;
  readonly locations?: readonly Location[];
}

export function hover(context: Context, offset: number): Hover | undefined {
  const slot = slotAt(context, offset);
  const markdown = slot?.word.text && meaningOf(context, slot)?.markdown;
  return slot && markdown ? { span: slot.word.span, markdown } : undefined;
}

export function definitions(context: Context, offset: number): readonly Location[] {
  const slot = slotAt(context, offset);
  const locations = (slot?.word.text && meaningOf(context, slot)?.locations) || [];
  return locations.map((location) => (location.position ? location : atDeclaration(context, location.path)));
}

/** A source opens at its class, and not at its licence. */
function atDeclaration({ checkout, document }: Context, file: string): Location {
  const source = file === document.path ? document : checkout.files.read(file);
  const declaration = source && mainClassOf(source);
  return declaration
    ? { path: file, position: source.lines.positionAt(declaration.nameSpan.start) }
    : { path: file };
}

function meaningOf(context: Context, slot: Slot): Meaning | undefined {
  const { subject, word } = slot;
  const { text } = word;
  switch (slot.role) {
    case 'tag':
    case 'id':
      return tagMeaning(context, slot);
    case 'action': {
      const info = actionTable.get(text);
      return { markdown: info && actionHelp(info) };
    }
    case 'option':
    case 'option value': {
      const info = optionInfoOf(slot.action.type.text, slot.option.name.text);
      const named = slot.role === 'option value' ? info?.value : undefined;
      const target =
        named === 'file' ? fileMeaning(slot, path.resolve(subject.locator.testFolder, text)) : undefined;
      return (
        target ??
        (named === 'class' ? classMeaning(slot) : undefined) ?? { markdown: info && optionHelp(info) }
      );
    }
    case 'class':
      return classMeaning(slot);
    case 'file':
      return argumentMeaning(slot, slot.action);
    case 'library':
      return libraryMeaning(slot, resolveLibrary(subject.checkout, subject, text));
    case 'vm option':
      return flagMeaning(slot, settingOf(word)?.name.text) ?? optionMeaning(launcherOptions, text);
    case 'compiler option':
      return optionMeaning(compilerOptions, text);
    case 'substitution':
      return substitutionMeaning(slot);
    case 'condition':
      return propertyMeaning(slot);
    case 'key':
      return keyMeaning(slot);
    case 'bug':
      return {
        markdown: bugPattern.test(text) ? link(`Bug ${text}`, bugAddress(context.settings, text)) : undefined,
      };
    case 'modifier':
      return { markdown: moduleModifiers.get(text) };
    case 'preview':
      return undefined;
  }
}

function tagMeaning({ checkout, document }: Context, { role, word, subject }: Slot): Meaning | undefined {
  const name = role === 'id' ? 'test' : word.text.slice(1);
  const [action, tag] = [actionTable.get(name), tagTable.get(name)];
  if (!tag) return undefined;
  const { anchor } = subject.description;
  const test =
    name === 'test'
      ? testsOf(checkout, document).find((each) => each.anchor.start === anchor.start)
      : undefined;
  return {
    markdown:
      (action ? actionHelp(action) : helpOf(tag)) + (test ? `\n\nThis test is ${code(test.name)}.` : ''),
  };
}

const maxListed = 10;

function classMeaning({ subject, word }: Slot): Meaning | undefined {
  const files = sourcesNamed(subject, { ...word, text: word.text.replace(/(?<=\w)\$\w.*/, '') });
  if (files.length === 0) return undefined;
  const lines = files.slice(0, maxListed).map((file) => code(subject.checkout.relative(file)));
  if (files.length > maxListed) lines.push(`and ${files.length - maxListed} more`);
  return { markdown: lines.join('  \n'), locations: files.map((file) => ({ path: file })) };
}

function argumentMeaning(slot: Slot, action: Action): Meaning | undefined {
  const text = expand(slot.subject, slot.word.text);
  if (text === undefined) return undefined;
  return fileMeaning(
    slot,
    path.isAbsolute(text) ? path.resolve(text) : resolveFile(slot.subject, action, slot.word),
  );
}

function fileMeaning({ subject: { checkout } }: Slot, file: string): Meaning | undefined {
  return checkout.files.isFile(file)
    ? { markdown: code(checkout.relative(file)), locations: [{ path: file }] }
    : undefined;
}

const libraryKinds: Record<Library['kind'], string> = {
  packages: 'A library of packages',
  modules: 'A library of modules',
  patches: 'A library that patches system modules',
  mixed: 'A folder that mixes packages and modules',
  jar: 'A compiled library',
  'other file': 'A file that is no library',
};

/** An editor cannot open a folder as a definition, so the files at the first level that has any stand for it. */
function libraryMeaning({ subject: { checkout } }: Slot, library: Library | undefined): Meaning | undefined {
  if (!library) return undefined;
  let level = [library.path];
  for (let depth = 0; depth < maxDepth && !level.some((entry) => checkout.files.isFile(entry)); depth++)
    level = level
      .flatMap((folder) => [...checkout.files.list(folder).keys()].map((name) => path.join(folder, name)))
      .slice(0, 200);
  const start = { line: 0, character: 0 };
  return {
    markdown: `${libraryKinds[library.kind]}: ${code(checkout.relative(library.path) || '.')}`,
    locations: level
      .filter((entry) => checkout.files.isFile(entry))
      .map((file) => ({ path: file, position: start })),
  };
}

const maxDepth = 8;

function flagMeaning({ subject }: Slot, name: string | undefined): Meaning | undefined {
  const flag = flagsOf(subject.checkout).get(name ?? '');
  return (
    flag && {
      markdown: `${code(flag.name)}: ${code(flagDetail(flag))}\n\n${flagHelp(flag)}`,
      locations: flag.locations,
    }
  );
}

function optionMeaning(table: ReadonlyMap<string, string>, text: string): Meaning {
  return { markdown: table.get(optionIn(table, text) ?? '') };
}

function propertyMeaning(slot: Slot): Meaning | undefined {
  const { subject, word } = slot;
  const properties = new Properties(subject.checkout, subject.folder);
  if (!properties.isValid(word.text)) return undefined;
  const flag = word.text.startsWith('vm.opt.')
    ? flagMeaning(slot, properties.flagOf(word.text))?.markdown
    : undefined;
  const markdown = `${code(word.text)}: ${propertyHelp(properties.infoOf(word.text))}${flag ? `\n\n${flag}` : ''}`;
  return { markdown, locations: properties.definitionsOf(word.text) };
}

function substitutionMeaning(slot: Slot): Meaning | undefined {
  const { text } = slot.word;
  const help = substitutionTable.get(text);
  if (help === undefined) {
    const system = systemProperties.includes(text)
      ? { markdown: 'A system property of the JDK under test.' }
      : undefined;
    return propertyMeaning(slot) ?? system;
  }
  const value = expand(slot.subject, `\${${text}}`);
  const markdown =
    value === undefined || value.includes('${') ? help : `${help}\n\nHere it is ${code(value)}.`;
  return { markdown, locations: text === 'test.main.class' ? [{ path: slot.subject.document.path }] : [] };
}

const keyHelp = new Map(
  Object.entries({
    headful: 'The test needs a display.',
    intermittent: 'The test is known to fail now and then.',
    randomness: 'The test draws random values, so its runs differ.',
    stress: 'The test is slow, or loads the machine heavily.',
    printer: 'The test needs a printer.',
    sound: 'The test needs a sound device.',
    cgroups: 'The test uses control groups.',
  }),
);

function keyMeaning({ subject: { checkout, folder }, word }: Slot): Meaning | undefined {
  const location = folder.keys.get(word.text.replaceAll('-', '_'));
  if (!location) return undefined;
  const markdown =
    `${keyHelp.get(word.text) ?? ''} A keyword of ${code(checkout.relative(location.path))}.`.trim();
  return { markdown, locations: [location] };
}
