import { JavaFile } from '../../java/model/java-file';
import { lineageOf } from '../../java/model/subtyping';
import type { Subject } from '../tags/subject';
import { factsOf, simpleNameOf } from './source-facts';
import { sourcePathOfTest } from './source-path';

/** Whether the class of a source surely has no `main`, of its own or inherited. An unknown supertype may have one. */
export function lacksMain(subject: Subject, file: string): boolean {
  const { checkout, document } = subject;
  const facts = factsOf(subject, file);
  if (!facts?.declaresClass || facts.hasMain) return false;
  if (!facts.hasSupertypes) return true;
  const source = file === document.path ? document : checkout.files.read(file);
  const own =
    source && new JavaFile(source, sourcePathOfTest(checkout, subject)).topLevel(simpleNameOf(file));
  if (!own) return false;
  return lineageOf(own.thisType).every(
    ({ symbol }) =>
      symbol.hasKnownSupertypes &&
      symbol.membersNamed('main').length === 0 &&
      // The launcher starts a JavaFX application without a main method.
      symbol.binaryName !== 'javafx/application/Application',
  );
}
