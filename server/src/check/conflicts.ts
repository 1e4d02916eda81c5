import type { Language } from '../checkout/language';
import { reporter } from '../core/finding';
import type { RuleTable } from '../core/rule';
import { holdsText } from '../core/search';
import { surroundingAt } from '../java/assist/half-typed';
import { suiteLanguage } from '../jtreg/suite/language';

const rules = {
  'suite/conflict-marker': {
    severity: 'warning',
    summary: 'A test or a suite file still has the markers of a merge conflict.',
    why: 'In a description jtreg passes them on as arguments and runs both sides, and in a problem list it takes them for tests.',
    hasFix: false,
    example: {
      file: 'test/jdk/ProblemList.txt',
      bad: '<<<<<<< HEAD\nsample/Fails.java 8000001 generic-all\n=======\nsample/Passes.java 8000002 generic-all\n>>>>>>> topic\n',
      good: 'sample/Fails.java 8000001 generic-all\n',
    },
  },
} as const satisfies RuleTable;

const report = reporter(rules);

export const conflictsLanguage: Language = {
  name: 'merge conflicts',
  rules,
  handles: (file, checkout) => suiteLanguage.handles(file, checkout),

  check({ document }) {
    const { path: file, text, lines } = document;
    if (!holdsText(document, '>>>>>>> ')) return [];
    const markers = Array.from(text.matchAll(/^(?:<{7} |={7}$|>{7} )/gm), ({ 0: marker, index }) => ({
      mark: marker[0],
      index,
    }));
    return (
      markers
        .filter(
          ({ mark }, at) => mark === '<' && markers[at + 1]?.mark === '=' && markers[at + 2]?.mark === '>',
        )
        // A text block may hold markers as data.
        .filter(({ index }) => !file.endsWith('.java') || typeof surroundingAt(text, index) === 'string')
        .map(({ index }) =>
          report(
            'suite/conflict-marker',
            lines.spanOf(lines.positionAt(index).line),
            'This merge conflict has not been resolved. Keep one side, and remove the markers.',
          ),
        )
    );
  },
};
