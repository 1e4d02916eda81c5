import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { makefileText } from '../dialect';
import type { Descriptor } from './descriptor';
import { rootsByGroup } from './named';
import { wildcard } from './wildcard';

/** The descriptors of a word that names a jtreg group, folder or file; none if it names nothing. */
export function jtregDescriptors(checkout: Checkout, word: string): Descriptor[] {
  const [name = '', ...afterHash] = word.replace(/^jtreg:/, '').split('#');
  const id = afterHash.length > 0 ? afterHash.join('#') : undefined;
  const group = groupPartsOf(name);
  if (group) return groupDescriptors(checkout, group.root, group.name);
  const paths = rootsNamed(checkout, name);
  const found = [...new Set((paths.length > 0 ? paths : pathsNamed(checkout, name)).map(withoutLastSlash))];
  return found.map((file, index) => {
    // make appends the id to its whole list of matches, and so to the last.
    const suffix = index === found.length - 1 ? suffixOf(checkout, word) : '';
    return {
      kind: 'path',
      text: `jtreg:${fromTop(checkout, file)}${suffix}`,
      path: path.resolve(file),
      id: suffix.includes('#') ? id : undefined,
    };
  });
}

/** `name`, `:name` and `root:name` are groups. The colon of a Windows drive separates nothing. */
export function groupPartsOf(word: string): { root: string; name: string } | undefined {
  const colon = word.indexOf(':', path.isAbsolute(word) ? 2 : 0);
  if (colon >= 0) return { root: word.slice(0, colon), name: word.slice(colon + 1) };
  return word.includes('/') ? undefined : { root: '', name: word };
}

function groupDescriptors(checkout: Checkout, rootName: string, group: string): Descriptor[] {
  const defining = rootsByGroup(checkout).get(group) ?? [];
  const roots = rootName === '' ? checkout.testRoots.map(slashed) : rootsNamed(checkout, rootName);
  return roots.flatMap((spelt): Descriptor[] => {
    const [root, shown] = [path.resolve(spelt), fromTop(checkout, withoutLastSlash(spelt))];
    // make takes a group of a suite outside the checkout on trust.
    if (!defining.includes(root) && !path.isAbsolute(shown)) return [];
    return [{ kind: 'group', text: `jtreg:${shown}:${group}`, root, group }];
  });
}

/** The test roots whose paths end in `name`, or in `name/jtreg`. */
export function rootsNamed(checkout: Checkout, name: string): string[] {
  if (path.isAbsolute(name)) {
    return wildcard(checkout, `${slashed(name)}/TEST.ROOT`).map((file) => path.posix.dirname(file));
  }
  if (checkout.kind === 'suite' && withoutLastSlash(name) === '.') return [slashed(checkout.root)];
  const roots = checkout.testRoots.map(slashed);
  return [withoutLastSlash(name), `${name}/jtreg`].flatMap((end) =>
    roots.filter((root) => root.endsWith(end)),
  );
}

/** The folders in which a relative path is sought, in make's order. */
export function baseFolders(checkout: Checkout): string[] {
  return [...new Set([...checkout.testRoots, checkout.resolve('test'), checkout.root])];
}

function pathsNamed(checkout: Checkout, name: string): string[] {
  if (path.isAbsolute(name)) return wildcard(checkout, slashed(name));
  const names = name.startsWith('hotspot/') ? [name, name.replace('/', '/jtreg/')] : [name];
  return names.flatMap((each) =>
    baseFolders(checkout).flatMap((base) => wildcard(checkout, `${slashed(base)}/${each}`)),
  );
}

/** What make puts back after a path, once it has dropped all from the `#` on. */
function suffixOf(checkout: Checkout, word: string): string {
  const makefile = makefileText(checkout, 'make/RunTests.gmk');
  const definition = /^TestID\s*=(.*)$/m.exec(makefile)?.[1];
  if (definition?.includes('$(suffix')) {
    // It takes the id for whatever follows the last dot, less the extensions that it knows.
    const extensions = [...definition.matchAll(/\$\(subst (\.\w+),/g)].map(([, extension = '']) => extension);
    const suffix = /\.[^./]*$/.exec(word)?.[0] ?? '';
    return extensions.reduce((rest, extension) => rest.replaceAll(extension, ''), suffix);
  }
  const knowsNoIds = definition === undefined && makefile.includes('ExpandJtregPath');
  return knowsNoIds || !word.includes('#') ? '' : word.slice(word.indexOf('#'));
}

function fromTop(checkout: Checkout, file: string): string {
  const top = slashed(checkout.root);
  if (file === top) return '.';
  return file.startsWith(top + '/') ? file.slice(top.length + 1) : file;
}

export function slashed(file: string): string {
  return file.replaceAll(path.sep, '/');
}

function withoutLastSlash(file: string): string {
  return file.length > 1 && file.endsWith('/') ? file.slice(0, -1) : file;
}
