// Runs the property tests for longer, with a new seed. Set FUZZ_SEED to repeat a run.
import fs from 'node:fs';
import { runNodeTests, testFiles } from './lib/node-tests.mjs';
import { installAndBuild } from './lib/system.mjs';

const { FUZZ_SEED = String(Date.now() % 2 ** 31), FUZZ_FACTOR = '20' } = process.env;
const hasProperties = (file) => /support\/(property|sturdy)'/.test(fs.readFileSync(file, 'utf8'));

installAndBuild();
const { passed, failed } = runNodeTests(testFiles('test/unit').filter(hasProperties), {
  FUZZ_SEED,
  FUZZ_FACTOR,
});
console.log(`FUZZ_SEED=${FUZZ_SEED} FUZZ_FACTOR=${FUZZ_FACTOR}\n${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
