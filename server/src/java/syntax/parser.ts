import fs from 'node:fs';
import path from 'node:path';
import { Language, Parser, type Node } from 'web-tree-sitter';

let parser: Parser | undefined;
let loading: Promise<void> | undefined;

/** Loads tree-sitter and its Java grammar, once. */
export function loadJavaParser(): Promise<void> {
  return (loading ??= load());
}

async function load(): Promise<void> {
  await Parser.init({ locateFile: () => wasmFile('web-tree-sitter') });
  const java = await Language.load(fs.readFileSync(wasmFile('tree-sitter-java')));
  parser = new Parser().setLanguage(java);
}

/** Beside the bundle; in node_modules when the sources run unbundled. */
function wasmFile(name: string): string {
  const bundled = path.join(__dirname, `${name}.wasm`);
  return fs.existsSync(bundled)
    ? bundled
    : path.join(__dirname, '../../../../node_modules', name, `${name}.wasm`);
}

/** The tree lives in WebAssembly memory and only during `read`, which must not let a node escape. */
export function withSyntaxTree<T>(source: string, read: (root: Node) => T): T {
  const tree = parser?.parse(source);
  if (!tree) throw new Error('The Java parser is not loaded: await loadJavaParser() first.');
  try {
    return read(tree.rootNode);
  } finally {
    tree.delete();
  }
}
