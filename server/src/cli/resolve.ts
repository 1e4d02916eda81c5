import { UserError } from '../text/errors';
import type { Command } from './command';

export const resolveCommand: Command = {
  usage: 'resolve',
  summary: '',
  run() {
    throw new UserError('resolve is not built yet.');
  },
};
