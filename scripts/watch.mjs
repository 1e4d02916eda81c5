// Prepares a fresh clone for F5, and then bundles after each edit.
import { copyOfSample } from './lib/sample.mjs';
import { installAndBuild } from './lib/system.mjs';

copyOfSample();
installAndBuild('--watch');
