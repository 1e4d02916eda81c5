// Which methods of the test library start a JVM. Their names change between releases, so its source is read.
import { derived, type Checkout } from '../../checkout/checkout';
import { detach } from '../../core/decode';
import { hasMatch } from '../../core/search';
import { readBodyFacts } from '../../java/syntax/body-facts';
import { headerOf } from '../../java/syntax/header';
import { typesOf } from '../../java/syntax/outline';
import { signatureOf } from '../../java/syntax/signatures';
import type { TestCode } from './test-code';

export interface Starter {
  /** Whether the JVM gets the options of the run. It is undefined if an argument decides. */
  readonly passesOptions: boolean | undefined;
}

const none: ReadonlyMap<string, Starter> = new Map();

export function startersFor({
  context: { checkout, document },
  subjects: [subject],
}: TestCode): ReadonlyMap<string, Starter> {
  if (!hasMatch(document, /ProcessTools/g)) return none;
  const names = headerOf(document).imports.map(({ name, onDemand, kind }) =>
    onDemand && kind === 'type' ? `${name}.ProcessTools` : name.replace(/(?<=\.ProcessTools)\..*/, ''),
  );
  const [file] = [
    ...names.filter((name) => name.endsWith('.ProcessTools')),
    'jdk.test.lib.process.ProcessTools',
  ].flatMap((name) => subject.locator.locate(name));
  return file === undefined ? none : startersIn(checkout, file);
}

const startersIn = derived((checkout: Checkout, file: string): ReadonlyMap<string, Starter> => {
  const document = checkout.files.read(file);
  const methods =
    (document && typesOf(document)[0]?.members.filter(({ kind, body }) => kind === 'method' && body)) ?? [];
  const names = new Set(methods.map(({ name }) => name));
  /** Gives the code of a method's overloads, and of all that they call in the class. */
  const codeBehind = (start: string): string => {
    const reached = new Set([start]);
    let code = '';
    for (const name of reached) {
      for (const { body } of methods.filter((each) => each.name === name)) {
        if (!document || !body) continue;
        code += document.text.slice(body.start, body.end);
        for (const call of readBodyFacts(document.text, body, names).calls)
          if (call.receiver === '') reached.add(call.name);
      }
    }
    return code;
  };
  const starters = new Map<string, Starter>();
  for (const { name } of methods.filter(({ modifiers }) => modifiers.includes('public'))) {
    const code = codeBehind(name);
    if (!/\(\s*"java"\s*\)/.test(code) || name === 'main') continue;
    const hasSwitch = methods.some(
      (each) => each.name === name && signatureOf(each)?.parameters[0]?.type.name === 'boolean',
    );
    starters.set(detach(name), {
      passesOptions: hasSwitch ? undefined : /TestJavaOpts|test\.(?:vm|java)\.opts/.test(code),
    });
  }
  return starters;
});
