// jtreg takes every word after the first test for a test. Further tests reach it through OPTIONS, and make puts some
// options of its own behind those. So these options move before the tests, and make's variables for them are emptied.
import fs from 'node:fs';
import path from 'node:path';
import type { Checkout } from '../../checkout/checkout';
import { Controls, type MakeVariables } from '../../core/control-variables';
import { makefileText } from '../../make/dialect';
import { spellingOf } from '../host';
import type { Setup } from './setup';
import { localPath } from './tools';

export interface TrailingOptions {
  readonly options: readonly string[];
  readonly emptied: MakeVariables;
}

const handlerVariable = 'JTREG_FAILURE_HANDLER_OPTIONS';
const coverageVariable = 'JTREG_COV_OPTIONS';
const maxDepth = 5;

/** Reads the options from the checkout's makefile, for the failure handler and the coverage tools that the run will have. */
export function trailingOptionsOf(checkout: Checkout, setup: Setup): TrailingOptions {
  const { root, configuration, outputFolder, target, variables } = setup;
  const text = makefileText(checkout, 'make/RunTests.gmk');
  const controls = new Controls(variables, process.env);
  const output = spellingOf(setup).toMake(outputFolder);
  const known: Record<string, string | undefined> = {
    TEST_IMAGE_DIR: `${output}/images/test`,
    TEST_RESULTS_DIR: `${output}/test-results`,
    JTREG_FAILURE_HANDLER_TIMEOUT: controls.get('JTREG', 'FAILURE_HANDLER_TIMEOUT'),
    ...variables,
  };
  const valuesOf = (name: string): string[] =>
    Array.from(text.matchAll(new RegExp(`^ *${name} *[:?+]?=(.*)`, 'gm')), ([, value = '']) => value.trim());
  const expand = (value: string, depth: number = 0): string =>
    value.replace(/\$\((\w+)\)/g, (_, name: string) =>
      depth < maxDepth ? expand(known[name] ?? valuesOf(name)[0] ?? '', depth + 1) : '',
    );

  const search = { root, configuration, settings: setup };
  const isBuilt = configuration?.hasFailureHandler && !/-(?:only|prebuilt)$/.test(target);
  const jar = expand('$(JTREG_FAILURE_HANDLER)');
  const hasHandler = isBuilt || (jar !== '' && fs.existsSync(path.resolve(root, localPath(search, jar))));
  const hasJcov = target === 'jcov-test' || controls.get('TEST_OPTS', 'JCOV') === 'true';
  const inForce = {
    [handlerVariable]: hasHandler ? valuesOf(handlerVariable) : [],
    [coverageVariable]: valuesOf(coverageVariable).filter((value) =>
      value.includes('GCOV') ? configuration?.hasGcov : hasJcov,
    ),
  };
  const moved = Object.entries(inForce)
    .map(([name, values]) => ({ name, words: wordsIn(expand(variables[name] ?? values.join(' '))) }))
    .filter(({ words }) => words.length > 0);
  return {
    options: moved.flatMap(({ words }) => words),
    emptied: Object.fromEntries(moved.map(({ name }) => [name, ''])),
  };
}

/** Splits as make's shell would. */
function wordsIn(text: string): string[] {
  const words = text.match(/(?:[^\s'"]|'[^']*'|"[^"]*")+/g) ?? [];
  return words.map((word) => word.replace(/(['"])(.*?)\1/g, '$2'));
}
