import { derived, type Checkout } from '../../checkout/checkout';
import { detach } from '../../core/decode';

/** The commands of `-XX:CompileCommand`, in lower case. There are none if the checkout lacks HotSpot's sources. */
export const compileCommandsOf = derived((checkout: Checkout): ReadonlySet<string> => {
  const read = (name: string): string =>
    checkout.files.read(checkout.resolveInOpenJdk('src/hotspot/share/compiler', name))?.text ?? '';
  // Up to JDK 15 they stand in an array, and since then in a macro.
  const inArray =
    /command_names\[\]\s*=\s*\{([^}]*)/.exec(read('compilerOracle.cpp'))?.[1]?.match(/\w+/g) ?? [];
  const inMacro = Array.from(
    read('compilerOracle.hpp').matchAll(/\boption\(\s*\w+,\s*"(\w+)"/g),
    ([, name = '']) => name,
  );
  return new Set([...inArray, ...inMacro].map((name) => detach(name.toLowerCase())));
});

/** Says why HotSpot cannot read a method pattern, and gives the one that was probably meant. */
export function faultOfPattern(pattern: string): { fault: string; meant?: string } | undefined {
  const [names = ''] = pattern.split(/[,(]/, 1);
  if (names.includes('::')) {
    if (names.slice(1).includes('/'))
      return { fault: 'has both / and ::', meant: names.replaceAll('/', '.') };
    if (names.split('::').length > 2) return { fault: 'has :: twice' };
    return /^[^:]+::[^:]/.test(names)
      ? undefined
      : { fault: 'lacks its class or its method', meant: names.replace(/^::/, '*::').replace(/::$/, '::*') };
  }
  const parts = names.split('.');
  const endsInClass = /^[A-Z*]\w*[a-z*]\w*\*?$/.test(parts.at(-1) ?? '');
  if (parts.length > 2)
    return {
      fault: 'has several dots and no ::',
      meant: endsInClass ? `${names}::*` : names.replace(/\.(?=[^.]*$)/, '::'),
    };
  // A comma or a blank may stand between the class and the method too.
  return parts.length === 2 || /[, ]\S/.test(pattern)
    ? undefined
    : { fault: 'names no method', meant: `${names}::*` };
}
