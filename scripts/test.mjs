// Installs what is missing, builds, and runs every stage, or the stages and files that are named: npm test -- quick
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { needsTools, runNodeTests, testFiles } from './lib/node-tests.mjs';
import { fail, installAndBuild, root } from './lib/system.mjs';
import { installPackages, samplePackages, servedEditorPackages } from './lib/tools.mjs';

const succeeds = (...args) => spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status === 0;

/** A tool that complains counts as one failure; one that does not is no test, and counts as nothing. */
const tools = (...commands) => ({ failed: commands.filter((command) => !succeeds(...command)).length });

const runningPackages = [...samplePackages, 'git', 'procps', 'lldb-19'];
const unitFiles = testFiles('test/unit');

/** Each stage has the Debian packages that it needs, and the test files that belong to it. */
const stages = {
  lint: {
    run: () =>
      tools(
        ['node_modules/eslint/bin/eslint.js', '.'],
        ['node_modules/prettier/bin/prettier.cjs', '--check', '.'],
      ),
  },
  types: { run: () => tools(['node_modules/typescript/bin/tsc', '--noEmit']) },
  // An empty PATH proves that these need only Node.
  quick: {
    files: unitFiles.filter((file) => !needsTools(file)),
    run: (files) => runNodeTests(files, { PATH: '' }),
  },
  tools: { packages: runningPackages, files: unitFiles.filter(needsTools), run: runNodeTests },
  // Some of these edit the real checkout and build it.
  real: {
    packages: runningPackages,
    files: testFiles('test/real'),
    run: (files) => runNodeTests(files, {}, { concurrency: 1, minutes: 240 }),
  },
  shipping: {
    packages: [...samplePackages, ...servedEditorPackages, 'git', 'neovim', 'chromium'],
    files: testFiles('test/shipping'),
    run: runNodeTests,
  },
  editor: {
    packages: runningPackages,
    files: testFiles('test/editor'),
    run(files) {
      const counts = path.join(root, 'out/editor-counts.json');
      fs.rmSync(counts, { force: true });
      succeeds('scripts/editor-tests.mjs', ...files.map((file) => path.basename(file, '.test.ts')));
      return fs.existsSync(counts) ? JSON.parse(fs.readFileSync(counts, 'utf8')) : { failed: 1 };
    },
  },
};

/** Gives the stages that an argument names, each with its files. An argument is a stage, a test file or a folder. */
function choicesOf(argument) {
  if (argument === 'unit') return ['quick', 'tools'].flatMap(choicesOf);
  if (Object.hasOwn(stages, argument)) return [{ name: argument, files: stages[argument].files }];
  const place = path.relative(root, path.resolve(process.env.INIT_CWD ?? '.', argument));
  const isChosen = (file) => `${file}${path.sep}`.startsWith(`${place}${path.sep}`);
  const found = Object.entries(stages)
    .map(([name, { files = [] }]) => ({ name, files: files.filter(isChosen) }))
    .filter(({ files }) => files.length > 0);
  if (found.length === 0)
    fail(`'${argument}' is no test file and no stage. The stages are ${Object.keys(stages).join(', ')}.`);
  return found;
}

const chosen = (process.argv.length > 2 ? process.argv.slice(2) : Object.keys(stages)).flatMap(choicesOf);
if (!installPackages(chosen.flatMap(({ name }) => stages[name].packages ?? []))) process.exit(1);
installAndBuild();

const results = chosen.map(({ name, files }) => {
  console.log(`\n== ${name}`);
  return { name, passed: 0, skipped: 0, ...stages[name].run(files) };
});
const total = (field) => results.reduce((sum, result) => sum + result[field], 0);
console.log('');
for (const { name, failed } of results) if (failed > 0) console.log(`The stage ${name} failed.`);
if (total('skipped') > 0)
  console.log(`Skipped for want of a real checkout, a newer JDK or JMH: ${total('skipped')}`);
console.log(`${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = total('failed') > 0 ? 1 : 0;
