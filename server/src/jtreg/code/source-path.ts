import type { Checkout } from '../../checkout/checkout';
import { SourcePath, type SourceRoots } from '../../java/model/source-path';
import type { Placed } from '../finder/libraries';
import { ClassLocator } from '../finder/locate';

/** The source path on which javac compiles a test: its folder, its libraries, and the JDK. */
export function sourcePathOfTest(checkout: Checkout, test: Placed, roots: SourceRoots = {}): SourcePath {
  return new SourcePath(checkout, { ...roots, folders: new ClassLocator(checkout, test).roots() });
}
