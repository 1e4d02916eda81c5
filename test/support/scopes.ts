import fs from 'node:fs';
import path from 'node:path';
import { createOnigScanner, createOnigString, loadWASM } from 'vscode-oniguruma';
import { INITIAL, Registry } from 'vscode-textmate';
import { projectRoot } from './tree';

const onigLib = loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'))).then(() => ({
  createOnigScanner,
  createOnigString,
}));

/** The tokens that syntaxes/NAME.tmLanguage.json colours, each as `kind(text)`, line by line. */
export async function scopesOf(name: string, text: string) {
  const raw = JSON.parse(fs.readFileSync(path.join(projectRoot, `syntaxes/${name}.tmLanguage.json`), 'utf8'));
  const grammar = await new Registry({ onigLib, loadGrammar: async () => raw }).loadGrammar(raw.scopeName);
  let state = INITIAL;
  const lines = text.split('\n').map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => scopes.length > 1)
      .map(
        ({ startIndex, endIndex, scopes }) =>
          `${scopes.at(-1).split('.')[0]}(${line.slice(startIndex, endIndex).trim()})`,
      )
      .join(' ');
  });
  return lines.join('\n');
}
