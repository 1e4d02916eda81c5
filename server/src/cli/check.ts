import { UserError } from '../text/errors';
import type { Command } from './command';

export const checkCommand: Command = {
  usage: 'check',
  summary: '',
  run() {
    throw new UserError('check is not built yet.');
  },
};
