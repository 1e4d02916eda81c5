// Navigates the Java code of real tests, through the language server's own protocol.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { findCheckout } from '../../server/src/checkout/find';
import { Lines } from '../../server/src/core/lines';
import { ClassLocator } from '../../server/src/jtreg/finder/locate';
import { testsBelow, testsOfFile } from '../../server/src/jtreg/finder/list';
import { startServer } from '../../test/support/lsp';
import { jdk25, realCheckout } from '../../test/support/real';
import { writeTree } from '../../test/support/tree';
import { medianOf, percentile, seconds, type Benchmark, type Figure } from '../measure';

const first = 'test/hotspot/jtreg/runtime/CommandLine/TestNullTerminatedFlags.java';
const library = 'test/lib/jdk/test/lib/process/ProcessTools.java';
const capabilities = {
  workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
  textDocument: {
    completion: { completionItem: { resolveSupport: { properties: ['additionalTextEdits'] } } },
  },
};

async function timed<T>(work: () => Promise<T>): Promise<[number, T]> {
  const start = performance.now();
  const value = await work();
  return [performance.now() - start, value];
}

function positionIn(file: string, pattern: RegExp) {
  const text = fs.readFileSync(path.join(realCheckout, file), 'utf8');
  return new Lines(text).positionAt(text.search(pattern) + 1);
}

/** This is the whole of a javac that attributes one test against its libraries' sources, and writes no class. */
function javacOn(file: string) {
  const checkout = findCheckout(realCheckout);
  const roots = new ClassLocator(checkout, testsOfFile(checkout, checkout.resolve(file))[0]).roots();
  const options = [
    '-proc:none',
    '-implicit:none',
    '-XDshould-stop.ifNoError=FLOW',
    '-d',
    writeTree(),
    '-sourcepath',
    roots.join(path.delimiter),
  ];
  return 1000 * medianOf(3, () => seconds(`${jdk25}/bin/javac`, [...options, checkout.resolve(file)]));
}

async function run(): Promise<Figure[]> {
  const checkout = findCheckout(realCheckout);
  const all = new Set(
    checkout.testRoots.flatMap((root) =>
      Array.from(testsBelow(checkout, root), ({ document }) => document.path),
    ),
  );
  const sources = [...all].filter((file) => file.endsWith('.java'));
  const [sample] = fc.sample(fc.shuffledSubarray(sources, { minLength: 500, maxLength: 500 }), {
    seed: 20261224,
    numRuns: 1,
  });
  const server = await startServer(realCheckout, { capabilities, env: { JDK_LENS_CACHE: writeTree() } });
  try {
    await server.open(first);
    const [cold, found] = await timed(() =>
      server.ask('definition', first, { position: positionIn(first, /\.shouldContain/) }),
    );
    assert.match(found[0].uri, /OutputAnalyzer.java$/);

    await server.open(library);
    const params = {
      position: positionIn(library, /(?<=class )ProcessTools/),
      context: { includeDeclaration: true },
    };
    const [search, references] = await timed(() => server.ask('references', library, params));
    assert.ok(references.length > 1000);
    const rg =
      1000 *
      medianOf(3, () =>
        seconds('rg', ['-nw', 'ProcessTools', '-g', '*.java', 'test', 'src'], { cwd: realCheckout }),
      );

    const times = { definition: [], hover: [], completion: [] };
    for (const [index, file] of sample.entries()) {
      const text = fs.readFileSync(file, 'utf8');
      await server.open(file, text);
      await server.ask('documentSymbol', file);
      // Each request goes to another name, so that none profits from the one before.
      const places = {
        definition: /(?<=^ +\w[^"\n]*\.)\w+\(/gm,
        hover: /(?<=^ +\w[^"\n]*\.)\w+\(/gm,
        completion: index % 2 ? /(?<=^ +\w[^"\n]*\.)\w+\(/gm : /(?<=^ +[A-Z][a-z]{2})\w+/gm,
      };
      for (const [turn, [method, pattern]] of Object.entries(places).entries()) {
        const matches = [...text.slice(0, 200_000).matchAll(pattern)];
        const match = matches[Math.floor((matches.length * (turn + 1)) / 4)];
        const position = match && new Lines(text).positionAt(match.index);
        if (position) times[method].push((await timed(() => server.ask(method, file, { position })))[0]);
      }
      await server.notify('textDocument/didClose', { textDocument: { uri: server.uriOf(file) } });
    }
    const kilobytes = Number(
      execFileSync('ps', ['-o', 'rss=', '-p', String(server.child.pid)], { encoding: 'utf8' }),
    );
    return [
      ...Object.entries(times).map(([method, all]): Figure => ({
        work: `${method} in Java code, 95th percentile of ${all.length} tests`,
        ours: percentile(all, 0.95),
        unit: 'ms',
        target: 'under 50 ms',
      })),
      {
        work: 'the first definition of a new server',
        ours: cold,
        unit: 'ms',
        peer: { name: 'javac attributes that test', value: javacOn(first) },
        target: '10 times faster',
      },
      {
        work: 'references to `ProcessTools`, the first time',
        ours: search,
        unit: 'ms',
        peer: { name: '`rg -w`', value: rg },
        target: 'at most 5 times slower',
      },
      {
        work: 'server memory after that search and 500 tests',
        ours: kilobytes / 1024,
        unit: 'MB',
        target: 'under 400 MB',
      },
    ];
  } finally {
    server.stop();
  }
}

export const benchmark: Benchmark = { needs: { JDK_CHECKOUT: realCheckout, JDK25_HOME: jdk25 }, run };
