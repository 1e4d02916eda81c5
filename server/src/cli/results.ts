import fs from 'node:fs';
import { findCheckout } from '../checkout/find';
import { UserError } from '../core/errors';
import { isRound } from '../core/test-id';
import { loadResults, suitesNamedIn } from '../run/stored/load';
import { checkoutOf, oneOf, parseArguments, print, type Command } from './command';
import { exitCodeOf, formatResults, resultFormats } from './test-results';

export const resultsCommand: Command = {
  usage: 'results FOLDER [--format text|json|junit]',
  summary: 'Prints the results that an earlier run has left in a folder. It exits as run does.',
  flags: { '--format F': 'text, json or junit.' },

  async run(args) {
    const { values, positionals } = parseArguments(args, { format: { type: 'string', default: 'text' } });
    const format = oneOf('--format', values.format, resultFormats);
    const [folder, other] = positionals;
    if (folder === undefined || other !== undefined)
      throw new UserError('Name one folder, such as a build folder or a work folder of jtreg.');
    if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      throw new UserError(`${folder} is no folder.`);
    // Results from elsewhere are read against the checkout of the working directory, else the one that they name.
    const checkout = findCheckout(folder) ?? findCheckout('.') ?? checkoutOf(await suitesNamedIn(folder));
    const results = (await loadResults(checkout, folder)).filter(({ id }) => !isRound(id));
    print(formatResults(checkout, results, format));
    return exitCodeOf(results);
  },
};
