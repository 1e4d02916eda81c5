import { UserError } from '../core/errors';
import { JavaDebugSession } from '../dap/adapter/session';
import type { Command } from './command';

export const dapCommand: Command = {
  usage: 'dap',
  summary:
    'The Java debug adapter, on stdio. attach takes {port, sourcePaths} for a JVM that listens on loopback.',
  run(args) {
    if (args.length > 0)
      throw new UserError(`dap takes no arguments, not '${args[0]}'. The editor sends them with attach.`);
    // Exits at once: an attach that still waits for its JVM must not keep the process alive.
    const exit = (): void => void process.stdout.write('', () => process.exit(0));
    new JavaDebugSession(exit).start(process.stdin, process.stdout);
    return new Promise(() => undefined);
  },
};
