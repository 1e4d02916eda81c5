import type { Settings } from '../../server/src/core/settings';
import { sinceLanguage } from '../../server/src/since/language';
import { editing } from './language';
import { checkoutWith } from './tree';

export const symbolFolder = 'src/jdk.compiler/share/data/symbols';
export const classes = 'src/jdk.demo/share/classes';
export const checkerTest = 'test/jdk/tools/sincechecker/modules/jdk.demo/Check.java';
export const preview = 'classAnnotations @Ljdk/internal/javac/PreviewFeature;(feature=eLF;X;)';

/** The lines of a symbol file for a public class. A member is `name(descriptors)return`, or a field's name. */
export function type(name: string, members: string[] = [], header = 'extends java/lang/Object flags 21') {
  return `class name ${name}\n${header && `header ${header}\n`}${members.map(member).join('')}\n`;
}

/** A later change to a class, which keeps its header. */
export const more = (name: string, members: string[]) => type(name, members, '');

function member(text: string) {
  const [, minus, name, descriptor, rest] = /^(-?)([^( ]+)(\S*)(.*)$/.exec(text)!;
  const flags = minus || rest.includes('flags') ? '' : ' flags 1';
  return `${minus}${descriptor ? 'method' : 'field'} name ${name} descriptor ${descriptor || 'I'}${flags}${rest}\n`;
}

export const moduleOf = (name: string, exports: string) =>
  `module name ${name}\nheader exports ${exports} flags 8000\n\n`;

const base = [
  moduleOf('java.base', 'java/lang,java/util'),
  type('java/lang/Object', ['toString()Ljava/lang/String;'], 'flags 21'),
  ...['lang/String', 'lang/Number', 'lang/Runnable', 'util/List', 'util/Map', 'util/Map$Entry'].map((name) =>
    type(`java/${name}`),
  ),
].join('');

/** Symbol files for JDK 9 to 20, from what each release changes. JDK 9 has a small java.base besides. */
export function symbolFiles(deltas: Record<number, string>, folder = symbolFolder) {
  const files: Record<string, string> = {};
  const digit = (release: number) => release.toString(36).toUpperCase();
  let index = '';
  for (let release = 9; release <= 20; release++) {
    const name = `all-${digit(release)}.sym.txt`;
    index += `platform version ${digit(release)}${release > 9 ? ` base ${digit(release - 1)}` : ''} files ${name}\n`;
    files[`${folder}/${name}`] = (release === 9 ? base : '#\n') + (deltas[release] ?? '');
  }
  return { ...files, [`${folder}/symbols`]: index };
}

/** A JDK 21 whose module jdk.demo exports the package `p`, and did so since JDK 9. */
export function demoFiles(deltas: Record<number, string> = {}) {
  return {
    'make/conf/version-numbers.conf': 'DEFAULT_VERSION_FEATURE=21\n',
    // The module is checked, and by the checker's first version, which picks the digits out of a tag.
    'test/jdk/tools/sincechecker/SinceChecker.java': String.raw`"@since\\s+(\\d+)"`,
    [checkerTest]: '/* @test @run main SinceChecker jdk.demo */',
    [`${classes}/module-info.java`]: '/** @since 9 */ module jdk.demo { exports p; exports p.friend to x; }',
    [`${classes}/p/package-info.java`]: '/** @since 1.2 */ package p;',
    ...symbolFiles({ ...deltas, 9: moduleOf('jdk.demo', 'p') + (deltas[9] ?? '') }),
  };
}

/** Edits `p/A.java`, or another file, of that JDK. `files` are named from the folder of its packages. */
export function demo(
  deltas: Record<number, string>,
  { file = 'p/A.java', files = {} as Record<string, string>, settings = {} as Partial<Settings> } = {},
) {
  const own = Object.entries(files).map(([name, text]) => [`${classes}/${name}`, text]);
  const checkout = checkoutWith({ ...demoFiles(deltas), ...Object.fromEntries(own) });
  const editor = editing(sinceLanguage, checkout, `${classes}/${file}`, settings);
  return {
    ...editor,
    checkout,
    /** Each finding as `text at its span → release`, or with its rule if it names no release. */
    verdicts: (text: string) =>
      editor
        .findings(text)
        .map(
          ({ span, message, rule }) =>
            `${text.slice(span.start, span.end)} → ${/should be (\d+)$/.exec(message)?.[1] ?? rule}`,
        ),
  };
}
