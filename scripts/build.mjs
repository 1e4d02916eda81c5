// Bundles the extension and the command into dist/, beside the WebAssembly files that they load.
// With --watch it goes on, and bundles again after each edit.
import { build, context } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { noticesOf } from './lib/notices.mjs';

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, 'dist');

const isWatching = process.argv.includes('--watch');

const options = {
  absWorkingDir: root,
  entryPoints: {
    extension: 'client/src/extension.ts',
    start: 'client/src/start.ts',
    'jdk-lens': 'server/src/cli/main.ts',
    'catalog-worker': 'server/src/test-tree/worker.ts',
    'list-worker': 'server/src/test-tree/list-worker.ts',
    'check-worker': 'server/src/check/check-worker.ts',
  },
  outdir: dist,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  mainFields: ['module', 'main'],
  // The ES module of web-tree-sitter reads import.meta.url, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
  external: ['vscode', './start'],
  // VS Code hands its API only to what `require` loads.
  supported: { 'dynamic-import': false },
  // Less text loads faster. Names stay, for the stacks in the log.
  minifyWhitespace: !isWatching,
  lineLimit: 200,
  // The maps let a debugger bind breakpoints. They are not shipped.
  sourcemap: true,
  sourcesContent: false,
  metafile: true,
  logLevel: isWatching ? 'info' : 'warning',
};
const { metafile } = await build(options);
fs.chmodSync(path.join(dist, 'jdk-lens.js'), 0o755);

const wasmFiles = ['web-tree-sitter/web-tree-sitter.wasm', 'tree-sitter-java/tree-sitter-java.wasm'].map(
  (file) => path.join(root, 'node_modules', file),
);
for (const file of wasmFiles) fs.copyFileSync(file, path.join(dist, path.basename(file)));

const bundled = Object.keys(metafile.inputs).map((file) => path.resolve(root, file));
fs.writeFileSync(path.join(dist, 'THIRD-PARTY-NOTICES.txt'), noticesOf([...bundled, ...wasmFiles]));

if (isWatching) await (await context(options)).watch();
