import { findCheckout } from '../../server/src/checkout/find';
import { sampleJdk } from './tree';

/** The sample JDK as it lies in the project, for tests that only read it. */
export const sample = findCheckout(sampleJdk)!;
