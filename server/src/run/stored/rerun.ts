import { UserError } from '../../core/errors';
import { commandOf, parseJtr, streamText } from '../../jtreg/results/jtr';
import { readText } from '../disk';

export interface RerunScript {
  /** Such as `main -Xint Test`. */
  readonly action: string;
  readonly script: string;
}

/** The shell commands that jtreg recorded to run each action of a test again without it. */
export async function rerunScripts(jtrFile: string): Promise<RerunScript[]> {
  const text = await readText(jtrFile);
  if (text === undefined)
    throw new UserError(`${jtrFile} cannot be read. A later run may have removed it: run the test again.`);
  return parseJtr(text)
    .sections.map((section) => ({
      action: commandOf(section) ?? section.name,
      script: streamText(section, 'rerun'),
    }))
    .filter(({ script }) => script !== '');
}
