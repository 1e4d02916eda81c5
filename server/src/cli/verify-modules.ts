import { UserError } from '../text/errors';
import type { Command } from './command';

export const verifyModulesCommand: Command = {
  usage: 'verify-modules',
  summary: '',
  run() {
    throw new UserError('verify-modules is not built yet.');
  },
};
