// Installs what is missing, then runs every stage, or those named: npm test -- unit editor
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { runNodeTests, testFiles } from './lib/node-tests.mjs';
import { fail, installAndBuild, installPackages, root, samplePackages, testPackages } from './lib/system.mjs';

const succeeds = (...args) => spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status === 0;

/** A tool that complains counts as one failure; one that does not is no test, and counts as nothing. */
const tools = (...commands) => ({ failed: commands.filter((command) => !succeeds(...command)).length });

const stages = {
  lint: () =>
    tools(
      ['node_modules/eslint/bin/eslint.js', '.'],
      ['node_modules/prettier/bin/prettier.cjs', '--check', '.'],
    ),
  types: () => tools(['node_modules/typescript/bin/tsc', '--noEmit']),
  unit: () => runNodeTests(testFiles('test/unit')),
  // Some of these edit the real checkout and build it.
  real: () => runNodeTests(testFiles('test/real'), {}, { concurrency: 1, minutes: 240 }),
  shipping: () => runNodeTests(testFiles('test/shipping')),
  editor() {
    const counts = path.join(root, 'out/editor-counts.json');
    fs.rmSync(counts, { force: true });
    succeeds('scripts/editor-tests.mjs');
    return fs.existsSync(counts) ? JSON.parse(fs.readFileSync(counts, 'utf8')) : { failed: 1 };
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(stages);
const unknown = chosen.find((name) => !Object.hasOwn(stages, name));
if (unknown) fail(`There is no stage '${unknown}'. The stages are ${Object.keys(stages).join(', ')}.`);

if (!installPackages([...samplePackages, ...testPackages])) process.exit(1);
installAndBuild();

const results = chosen.map((name) => {
  console.log(`\n== ${name}`);
  return { name, passed: 0, skipped: 0, ...stages[name]() };
});
const total = (field) => results.reduce((sum, result) => sum + result[field], 0);
console.log('');
for (const { name, failed } of results) if (failed > 0) console.log(`The stage ${name} failed.`);
if (total('skipped') > 0)
  console.log(`Skipped for want of a real checkout, a newer JDK or JMH: ${total('skipped')}`);
console.log(`${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = total('failed') > 0 ? 1 : 0;
