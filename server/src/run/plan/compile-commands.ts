import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { UserError } from '../../core/errors';
import { makeCommand } from '../execute/command';
import type { RunRequest } from '../request';
import type { Workplace } from '../run-plan';
import { setupOf } from './setup';

/** How make writes the compile commands that tools for C and C++ read. */
export interface CompileCommandsPlan {
  readonly workplace: Workplace;
  readonly command: readonly string[];
  /** This is the file that make writes. */
  readonly file: string;
}

export function planCompileCommands(
  checkout: Checkout,
  request: Pick<RunRequest, 'configuration' | 'settings'>,
): CompileCommandsPlan {
  const { root, launcher, make, outputFolder, customRoot, configuration, variables } = setupOf(
    checkout,
    request,
  );
  if (!configuration)
    throw new UserError(`Compile commands need a build configuration. Run 'bash configure' in ${root}.`);
  const workplace = { root, launcher, make, outputFolder, customRoot };
  return {
    workplace,
    command: makeCommand(workplace, ['compile-commands'], variables),
    file: path.join(outputFolder, 'compile_commands.json'),
  };
}
