// Types into the largest files of each kind, through the language server's own protocol.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Lines } from '../../server/src/core/lines';
import { startServer } from '../../test/support/lsp';
import { realCheckout } from '../../test/support/real';
import { writeTree } from '../../test/support/tree';
import { percentile, type Benchmark, type Figure } from '../measure';

/** A file of JDK 21, the text after which the cursor stands, and what is typed there. */
const edits = [
  [
    'test/jdk/java/lang/String/concat/ImplicitStringConcatShapes.java',
    '@test',
    '\n * @run main/othervm -XX:+Use',
  ],
  ['test/hotspot/jtreg/gc/TestBigObj.java', '@summary', ' x\n * @requires vm.gc.G1 & os.'],
  [
    'test/hotspot/jtreg/compiler/loopopts/superword/TestDependencyOffsets.java',
    '@run driver ',
    'jdk.test.lib.FileInstaller ',
  ],
  ['test/jdk/java/util/ArrayList/AddAll.java', '@test', '\n * @modules java.base/jdk.int'],
  ['src/java.base/share/classes/java/lang/Character.java', '@since ', '21 and some more of the text '],
  [
    'src/java.base/share/classes/java/util/Arrays.java',
    'public static void sort(int[] a) {',
    ' int length = a.length + 1;',
  ],
  ['test/jdk/ProblemList.txt', '# jdk_lang\n', 'java/lang/String/Chars.java 8'],
  [
    'test/hotspot/jtreg/TEST.quick-groups',
    'vmTestbase_nsk_monitoring_quick = ',
    'vmTestbase/nsk/monitoring/Me',
  ],
];

/** The same generated tests, with the cursor in their code. */
const inGeneratedCode = [
  [edits[0][0], 'test("prefix-96.0", "prefix" + s_dM);', ' int length = args.length;'],
  [edits[1][0], 'TestBigObj c = new TestBigObj();', ' int length = argv.length;'],
  [edits[2][0], 'new TestFramework(TestDependencyOffsets.class);', ' int length = args.length;'],
];

type Server = Awaited<ReturnType<typeof startServer>>;

/** For each key, the milliseconds until both its findings and its completions have arrived. */
async function type(server: Server, [file, anchor, typed]: string[]) {
  const text = fs.readFileSync(path.join(realCheckout!, file), 'utf8');
  if (!text.includes(anchor)) throw new Error(`${file} does not hold ${anchor}. This case needs JDK 21.`);
  let position = new Lines(text).positionAt(text.indexOf(anchor) + anchor.length);
  await server.open(file, text);
  const times = [];
  for (const key of typed) {
    const start = performance.now();
    const findings = server.edit(file, key, { start: position, end: position });
    const { line, character } = position;
    position = key === '\n' ? { line: line + 1, character: 0 } : { line, character: character + 1 };
    await Promise.all([findings, server.ask('completion', file, { position })]);
    times.push(performance.now() - start);
  }
  await server.notify('textDocument/didClose', { textDocument: { uri: server.uriOf(file) } });
  return times;
}

async function typeEverywhere(server: Server) {
  const byFile = [];
  for (const edit of edits) byFile.push({ name: path.basename(edit[0]), times: await type(server, edit) });
  return byFile;
}

function keystrokeFigures(when: string, byFile: Awaited<ReturnType<typeof typeEverywhere>>): Figure[] {
  const figure = (what: string, times: number[]): Figure => ({
    work: `keystroke to findings and completions, 95th percentile, ${when}, ${what}`,
    ours: percentile(times, 0.95),
    unit: 'ms',
    target: 'under 25 ms in all, and 50 ms in one file',
  });
  const [slowest] = byFile
    .map(({ name, times }) => figure(`in the slowest file, \`${name}\``, times))
    .sort((a, b) => b.ours - a.ours);
  return [
    figure(
      `in ${byFile.length} files`,
      byFile.flatMap(({ times }) => times),
    ),
    slowest,
  ];
}

async function run(): Promise<Figure[]> {
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const server = await startServer(realCheckout!, { capabilities, env: { JDK_LENS_CACHE: writeTree() } });
  const ask = async (name: string, ...args: unknown[]) => {
    const { error } = await server.connection.sendRequest('jdkLens/testQuery', {
      root: realCheckout,
      name,
      args,
    });
    if (error) throw new Error(error);
  };
  try {
    const index = Promise.all([ask('taggedBranches'), ask('testIds', { include: ['all'] })]);
    const whileIndexing = await typeEverywhere(server);
    await index;
    const afterwards = await typeEverywhere(server);
    const kilobytes = execFileSync('ps', ['-o', 'rss=', '-p', String(server.child.pid)], {
      encoding: 'utf8',
    });
    const inCode: Figure[] = [];
    for (const edit of inGeneratedCode) {
      const work = `keystroke to findings and completions, median, in the code of \`${path.basename(edit[0])}\``;
      inCode.push({ work, ours: percentile(await type(server, edit), 0.5), unit: 'ms', target: 'none' });
    }
    return [
      ...keystrokeFigures('from a cold start while indexing', whileIndexing),
      ...keystrokeFigures('once indexed', afterwards),
      ...inCode,
      {
        work: 'server memory with every test indexed and those files edited',
        ours: Number(kilobytes) / 1024,
        unit: 'MB',
        target: 'under 400 MB',
      },
    ];
  } finally {
    server.stop();
  }
}

export const benchmark: Benchmark = { needs: { JDK_CHECKOUT: realCheckout }, run };
