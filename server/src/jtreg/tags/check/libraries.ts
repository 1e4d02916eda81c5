import { leavesSuite, resolveLibrary } from '../../finder/libraries';
import { removeWord } from '../edits';
import { report } from '../rules';
import type { Subject } from '../subject';
import { misspelt, type Findings } from './findings';
import { nearestPath } from './paths';

/** Jars of the tested JDK or of jtreg are known only in a run. */
function isOfTheRun(name: string): boolean {
  return /^\$\{(?:java|jtreg)\.home\}\/.*\.jar$/.test(name);
}

export function* checkLibraries(subject: Subject): Findings {
  const { checkout, document, description, framework, folder } = subject;
  if (framework && folder.libraries.length > 0) return;
  for (const tag of description.named('library')) {
    for (const word of tag.words) {
      const { text, span } = word;
      const kind = isOfTheRun(text) ? 'jar' : resolveLibrary(checkout, subject, text)?.kind;
      if (kind === undefined) {
        const problem = leavesSuite(subject, text) ? 'lies outside the suite' : 'does not exist';
        const advice = text.startsWith('/')
          ? "A path with a leading / starts at the suite's root or one of its external.lib.roots."
          : "A path with no leading / starts at the test's folder.";
        const message = `The library ${text} ${problem}, so jtreg rejects this test.`;
        yield misspelt('jtreg/missing-library', span, message, meantLibrary(subject, text), advice, [
          removeWord(document, tag, word),
        ]);
      } else if (kind === 'other file') {
        const message = `The library ${text} is neither a folder nor a jar, so jtreg rejects this test. Name its folder.`;
        yield report('jtreg/bad-library', span, message);
      } else if (kind === 'mixed') {
        const message = `The library ${text} mixes packages, modules or patches of system modules, so jtreg rejects this test. Give each kind a folder.`;
        yield report('jtreg/bad-library', span, message);
      }
    }
  }
}

function meantLibrary(subject: Subject, text: string): string | undefined {
  const { checkout, folder, locator } = subject;
  const exists = (name: string | undefined): boolean =>
    name !== undefined && name !== text && resolveLibrary(checkout, subject, name) !== undefined;
  const tail = text.replace(/^(?:\.{0,2}\/)+|[,;]$/g, '');
  const moved = ['/', '', '../', '../../', '../../../', '../../../../', '/test/'].map(
    (start) => start + tail,
  );
  const bases = text.startsWith('/') ? [folder.root, ...folder.externalLibraryRoots] : [locator.testFolder];
  const isLibrary = (file: string): boolean => checkout.files.isFolder(file) || file.endsWith('.jar');
  return [...(tail ? moved : []), ...bases.map((base) => nearestPath(checkout, base, text, isLibrary))].find(
    exists,
  );
}

/** Whether a class may lie in a library that is itself reported. */
export function hasBrokenLibrary(subject: Subject): boolean {
  return !checkLibraries(subject).next().done;
}
