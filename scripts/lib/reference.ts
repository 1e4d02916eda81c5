// The reference pages, made from the tables that the product itself reads.
import manifest from '../../package.json';
import { rulePage } from '../../server/src/check/rule-page';
import { allRules } from '../../server/src/check/rules';

const cell = (text: string) => text.replaceAll('|', '\\|').replace(/\s+/g, ' ');

function table(head: string[], rows: string[][]) {
  const line = (cells: string[]) => `| ${cells.map(cell).join(' | ')} |`;
  return [line(head), `|${'---|'.repeat(head.length)}`, ...rows.map(line)].join('\n');
}

function rulesPage() {
  const rules = Object.entries(allRules).sort(([a], [b]) => (a < b ? -1 : 1));
  const areas = ['jtreg', 'suite', 'shell', 'make', 'gtest', 'since', 'modules'].map((area) => {
    const own = rules.filter(([name]) => name.startsWith(`${area}/`));
    return `## ${area}\n\n${own.map(([name, rule]) => rulePage(name, rule)).join('\n')}`;
  });
  return `# Rules

<!-- Written by \`npm run docs\` from the rules' records. -->

| severity | means |
|---|---|
| error | the checkout's jtreg, make, javac, JVM or \`@since\` test would reject it |
| warning | it is accepted, but will not do what its author meant |
| info | a reviewer would ask for it |
| hint | advice |

Some rules are shown only **in new code**: in a file that you have edited since the editor started, that you name by itself
to \`jdk-lens check\`, or whose copyright notice has this year or is absent. Others are shown only **on request**. To give
such a rule a level by its name shows it in every file.

Turn a rule down or off by its name, or a whole area by \`area/*\`:

\`\`\`jsonc
"jdkLens.rules": { "jtreg/unknown-tag": "warning", "shell/*": "off" }
\`\`\`

\`\`\`sh
jdk-lens check --rule jtreg/unknown-tag=warning --rule 'shell/*=off'
\`\`\`

\`jdk-lens explain RULE\` prints a rule's section, and in the editor the rule's name beside a finding links to it.

${areas.join('\n')}`;
}

function settingsPage() {
  const { configuration, commands } = manifest.contributes;
  const restricted = manifest.capabilities.untrustedWorkspaces.restrictedConfigurations;
  const settings = Object.entries(configuration.properties).map(([name, setting]) => [
    `\`${name}\`${restricted.includes(name) ? ' †' : ''}`,
    `\`${JSON.stringify(setting.default)}\``,
    setting.markdownDescription ?? setting.description,
  ]);
  return `# Settings and commands

<!-- Written by \`npm run docs\` from package.json. -->

## Settings

${table(['setting', 'default', 'meaning'], settings)}

† An untrusted workspace cannot set it.

## Commands

${table(
  ['command', 'id'],
  commands.map(({ title, command }) => [title, `\`${command}\``]),
)}
`;
}

export const referencePages = { 'docs/rules.md': rulesPage(), 'docs/settings.md': settingsPage() };
