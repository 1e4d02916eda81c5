import type { Annotation } from './header';
import { Lexer } from './lexer';

export function simpleNameIn(dotted: string): string {
  return dotted.slice(dotted.lastIndexOf('.') + 1);
}

/** Finds an annotation by its simple name, however the source qualifies it. */
export function annotationOf(
  { annotations }: { readonly annotations: readonly Annotation[] },
  ...simpleNames: readonly string[]
): Annotation | undefined {
  return annotations.find(({ name }) => simpleNames.includes(simpleNameIn(name)));
}

/** The string literals in the value of one element, without their quotes. Escapes stay as they are written. */
export function stringsOf({ args }: Annotation, element: string = 'value'): string[] {
  const strings: string[] = [];
  let current = 'value';
  for (const lexer = new Lexer(args); !lexer.atEnd();) {
    const { text, kind } = lexer;
    lexer.next();
    if (kind === 'word' && lexer.take('=')) current = text;
    else if (current === element && text.startsWith('"')) strings.push(text.slice(1, -1));
  }
  return strings;
}
