import { UserError } from '../text/errors';
import type { Command } from './command';

export const listCommand: Command = {
  usage: 'list',
  summary: '',
  run() {
    throw new UserError('list is not built yet.');
  },
};
