import { featureTests, testDebuggerFeatures } from './support/debugger-features';
import { resetDebugging } from './support/debugging';
import { write } from './support/explorer';

suite("the debugger's features", () => {
  suiteSetup(() => Object.entries(featureTests).forEach(([file, text]) => write(file, text)));
  teardown(resetDebugging);
  testDebuggerFeatures(process.env.GDB_WITH_DAP);
});
