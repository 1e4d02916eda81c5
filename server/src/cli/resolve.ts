import { UserError } from '../core/errors';
import { isWithin } from '../core/paths';
import { explainRefusal } from '../make/selection/faults';
import { resolveWord } from '../make/selection/resolve';
import { explainUnknown } from '../make/selection/unknown';
import { parseArguments, type Command } from './command';
import { fromHere, printLines, readSelection, refuse } from './selection';

export const resolveCommand: Command = {
  usage: 'resolve SELECTION…',
  summary:
    'Prints the descriptors that make test TEST=SELECTION would run. Exits with 1 if make would refuse it.',

  run(args) {
    const { checkout, words } = readSelection(parseArguments(args, {}).positionals);
    if (words.length === 0) throw new UserError('Name a selection, as in: jdk-lens resolve tier1');
    const isOutside = !isWithin(checkout.root, process.cwd());
    const resolved = words.map((word) => {
      const here = isOutside ? fromHere(word) : undefined;
      return { word, descriptors: resolveWord(checkout, here ? here.path + here.suffix : word) };
    });
    const unknown = resolved.filter(({ descriptors }) => descriptors.length === 0);
    if (unknown.length > 0) return refuse(unknown.map(({ word }) => explainUnknown(checkout, word).message));

    const texts = resolved.flatMap(({ descriptors }) => descriptors.map(({ text }) => text));
    printLines(texts);
    const refusals = resolved.flatMap(({ word, descriptors }) =>
      descriptors.flatMap((descriptor) => explainRefusal(checkout, word, descriptor)?.message ?? []),
    );
    const twice = new Set(texts.filter((text, index) => texts.indexOf(text) < index));
    return refuse([...refusals, ...[...twice].map((text) => `${text} is selected twice, so make stops.`)]);
  },
};
