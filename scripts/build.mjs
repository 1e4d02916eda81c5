// Bundles the extension and the command into dist/, beside the WebAssembly files that they load.
import { build } from 'esbuild';
import { chmodSync, copyFileSync } from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const dist = path.join(root, 'dist');

await build({
  absWorkingDir: root,
  entryPoints: {
    extension: 'client/src/extension.ts',
    'jdk-lens': 'server/src/cli/main.ts',
    'check-worker': 'server/src/engine/check-worker.ts',
  },
  outdir: dist,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  mainFields: ['module', 'main'],
  // The ES module of web-tree-sitter reads import.meta.url, which a CommonJS bundle lacks.
  alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
  external: ['vscode'],
  logLevel: 'warning',
});
chmodSync(path.join(dist, 'jdk-lens.js'), 0o755);

for (const wasm of ['web-tree-sitter/web-tree-sitter.wasm', 'tree-sitter-java/tree-sitter-java.wasm']) {
  copyFileSync(path.join(root, 'node_modules', wasm), path.join(dist, path.basename(wasm)));
}
