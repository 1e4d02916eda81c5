import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of server/src, outermost first. A folder imports only from the rows below its own. */
const layers = [
  ['cli'],
  ['lsp', 'dap'],
  ['check'],
  ['navigation'],
  ['modules', 'test-tree'],
  ['protocol'],
  ['run'],
  ['make'],
  ['jtreg', 'gtest', 'since'],
  ['java', 'shell'],
  ['checkout'],
  ['core'],
];

const layerZones = layers.flatMap((row, index) =>
  row.map((folder) => ({
    target: `server/src/${folder}`,
    from: layers
      .slice(0, index + 1)
      .flat()
      .filter((other) => other !== folder)
      .map((other) => `server/src/${other}`)
      .concat('client'),
    message: 'Imports point one way; see docs/architecture.md.',
  })),
);

const clientZone = {
  target: 'client/src',
  from: 'server/src',
  except: [
    './protocol',
    './run',
    './core',
    './checkout/find.ts',
    './checkout/links.ts',
    './make/configurations.ts',
  ],
  message: 'Indexing and parsing belong in the server process; see docs/architecture.md.',
};

const editorApi = { group: ['vscode', 'vscode-languageclient*'], message: 'Only client/ knows VS Code.' };
const lspApi = { group: ['vscode-languageserver*'], message: 'Only lsp/ knows LSP.' };
const terminal = ['exit', 'exitCode', 'stdout', 'stderr'].map((property) => ({
  object: 'process',
  property,
  message: 'Only cli/ prints or exits.',
}));

const notification = {
  selector: 'MemberExpression[property.name=/^show(Error|Warning|Information)Message$/]',
  message: 'Quoted text could make a link. Use notify.ts, or Workspace.warn.',
};

export default tseslint.config(
  { ignores: ['dist', 'out', 'test/sample-jdk'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['client/src/**', 'server/src/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts'] })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones: [...layerZones, clientZone] }],
      'no-console': 'error',
      'no-restricted-syntax': ['error', notification],
      'no-restricted-properties': ['error', ...terminal],
      'no-restricted-imports': ['error', { patterns: [editorApi, lspApi] }],
    },
  },
  { files: ['client/src/**'], rules: { 'no-restricted-imports': ['error', { patterns: [lspApi] }] } },
  { files: ['server/src/lsp/**'], rules: { 'no-restricted-imports': ['error', { patterns: [editorApi] }] } },
  {
    files: ['client/src/notify.ts', 'server/src/lsp/workspace.ts'],
    rules: { 'no-restricted-syntax': 'off' },
  },
  { files: ['server/src/cli/**'], rules: { 'no-restricted-properties': 'off' } },
);
