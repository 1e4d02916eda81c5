import { parseArgs, type ParseArgsConfig } from 'node:util';
import type { Checkout } from '../checkout/checkout';
import { findCheckout, notACheckout } from '../checkout/find';
import { messageOf, UserError } from '../text/errors';

/** A subcommand of `jdk-lens`. A `UserError` that it throws is printed, and the exit code is 2. */
export interface Command {
  /** What follows `jdk-lens`. */
  readonly usage: string;
  readonly summary: string;
  /** Gives the exit code. */
  run(args: string[]): number | Promise<number>;
}

type Options = NonNullable<ParseArgsConfig['options']>;

export function parseArguments<const T extends Options>(
  args: string[],
  options: T,
): ReturnType<typeof parseArgs<{ args: string[]; options: T; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UserError(messageOf(error));
  }
}

export function oneOf<const T extends string>(flag: string, value: string, allowed: readonly T[]): T {
  const found = allowed.find((candidate) => candidate === value);
  if (found === undefined) throw new UserError(`${flag} takes ${allowed.join(', ')}, not '${value}'.`);
  return found;
}

/** The checkout of the first of these paths that is in one, else that of the working directory. */
export function checkoutOf(paths: readonly string[]): Checkout {
  for (const start of [...paths, '.']) {
    const checkout = findCheckout(start);
    if (checkout) return checkout;
  }
  throw new UserError(`${process.cwd()} ${notACheckout}`);
}

/** A reader that has had enough, such as `head`, is no error. */
export function print(text: string): void {
  process.stdout.once('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    process.stderr.write(`jdk-lens: The output cannot be written: ${error.message}\n`);
    process.exit(2);
  });
  process.stdout.write(text);
}
