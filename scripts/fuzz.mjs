// Runs the property tests for longer, with a new seed. Set FUZZ_SEED to repeat a run.
import { runNodeTests, testFiles } from './lib/node-tests.mjs';
import { installAndBuild } from './lib/system.mjs';

const { FUZZ_SEED = String(Date.now() % 2 ** 31), FUZZ_FACTOR = '50' } = process.env;
installAndBuild();
const { passed, failed } = runNodeTests(testFiles('test/unit', '.property.test.ts'), {
  FUZZ_SEED,
  FUZZ_FACTOR,
});
console.log(`FUZZ_SEED=${FUZZ_SEED} FUZZ_FACTOR=${FUZZ_FACTOR}\n${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
