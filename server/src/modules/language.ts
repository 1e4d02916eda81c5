import type { Language } from '../checkout/language';
import { isScanned } from '../jtreg/finder/comments';
import { completionsAt, definitionsAt, hoverAt } from './assist';
import { entryOf, isSuiteFile, wordsIn } from './declaration';
import { checkTests } from './reading/check';
import { checkNames } from './reading/names';
import { sourceGraphOf } from './reading/source-graph';
import { rules } from './rules';

/** Checks what tests declare against the checkout's module-info.java files. With none of those, it says nothing. */
export const modulesLanguage: Language = {
  name: '@modules',
  rules,
  handles: (file, checkout) => checkout.kind === 'jdk' && (isScanned(file) || isSuiteFile(file)),

  check(context) {
    const { document, checkout } = context;
    if (!isSuiteFile(document.path)) return checkTests(context);
    return wordsIn(document).flatMap(({ text, span }) => {
      const removal = { title: `Remove ${text}`, edits: [{ span, text: '' }] };
      return checkNames(sourceGraphOf(checkout), entryOf(text), span, [removal]) ?? [];
    });
  },

  complete: completionsAt,
  hover: hoverAt,
  definitions: definitionsAt,
};
