import path from 'node:path';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import type { Checkout } from '../checkout/checkout';
import { findCheckout, notACheckout } from '../checkout/find';
import { messageOf, UserError } from '../core/errors';

/** A subcommand of `jdk-lens`. A `UserError` that it throws is printed, and the exit code is 2. */
export interface Command {
  /** What follows `jdk-lens`. */
  readonly usage: string;
  readonly summary: string;
  /** This explains each flag, for `--help`. */
  readonly flags?: Readonly<Record<string, string>>;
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
export function print(text: string | Buffer): void {
  process.stdout.once('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    process.stderr.write(`jdk-lens: The output cannot be written: ${error.message}\n`);
    process.exit(2);
  });
  process.stdout.write(text);
}

/** Spells a path from the working directory, with `/` on every system. */
export function shownPath(file: string): string {
  return path.relative('.', file).replaceAll(path.sep, '/');
}

/** Control characters from a file must not reach the terminal, nor a leading `::` a workflow's log. */
export function forTerminal(line: string): string {
  return line.replace(/^(\s*):(?=:)/, '$1: ').replace(/\p{Cc}/gu, ' ');
}

export const interruptedExitCode = 130;

/** Ctrl+C, a closed terminal, or the end of the editor that forked the command. */
export function interruptionSignal(): AbortSignal {
  const controller = new AbortController();
  for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect'])
    process.on(event, () => controller.abort());
  process.channel?.unref();
  // A reader that has gone must not end this process before it has ended jtreg's.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => controller.abort());
  return controller.signal;
}
