import type { Checkout } from '../../checkout/checkout';
import type { RunRequest } from '../request';
import type { Launch, Workplace } from '../run-plan';
import { setupOf } from './setup';

/** This tells how to build the JDK that a run would test, and where it then is. */
export interface JdkBuild extends Pick<Launch, 'target' | 'variables'> {
  readonly workplace: Workplace;
  readonly jdk: string;
}

export function planJdkBuild(checkout: Checkout, request: Omit<RunRequest, 'include'>): JdkBuild {
  const { root, launcher, make, outputFolder, customRoot, target, variables, jdk } = setupOf(
    checkout,
    request,
  );
  return { workplace: { root, launcher, make, outputFolder, customRoot }, target, variables, jdk };
}
