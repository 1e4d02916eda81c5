// The real VS Code server and workbench, from the npm package code-server, for machines with no desktop editor.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { npm, onPath } from './system.mjs';

/** The last line that runs on Node 20. */
const version = '4.100.3';
const cache = process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache');
const home = path.join(cache, 'jdk-lens-tools', `code-server-${version}-node${process.versions.modules}`);
/** This names the prefix of a conda environment with a newer code-server, which brings its own Node. */
const { CODE_SERVER_PREFIX } = process.env;
const vscode = CODE_SERVER_PREFIX
  ? path.join(CODE_SERVER_PREFIX, 'share/code-server/lib/vscode')
  : path.join(home, 'node_modules/code-server/lib/vscode');

export const serverNode = CODE_SERVER_PREFIX ? path.join(CODE_SERVER_PREFIX, 'bin/node') : process.execPath;

export const serverMain = path.join(vscode, 'out/server-main.js');

/** With no gallery, the editor contacts no marketplace. */
export const serverEnvironment = { ...process.env, EXTENSIONS_GALLERY: '{}' };

export function installServedEditor() {
  const done = path.join(home, 'installed');
  if (CODE_SERVER_PREFIX || fs.existsSync(done)) return;
  console.log(`Installing VS Code into ${home}. This happens once, and takes a few minutes.`);
  fs.rmSync(home, { recursive: true, force: true });
  fs.mkdirSync(home, { recursive: true });
  fs.writeFileSync(path.join(home, 'package.json'), '{ "private": true }\n');

  // The packages' own install scripts download binaries, so the native parts are compiled here instead.
  const install = ['install', '--omit=dev', '--ignore-scripts', '--loglevel=error'];
  console.log('Downloading the VS Code server and its packages.');
  npm([...install, `code-server@${version}`], { cwd: home });
  npm(install, { cwd: vscode });
  npm(install, { cwd: path.join(vscode, 'extensions') });
  for (const name of ['@vscode/spdlog', 'native-watchdog', 'node-pty', '@parcel/watcher']) {
    console.log(`Compiling ${name}.`);
    npm(['exec', '--call', 'node-gyp rebuild --jobs max --silent > /dev/null'], {
      cwd: path.join(vscode, 'node_modules', name),
    });
  }
  fs.symlinkSync('node_modules', path.join(vscode, 'node_modules.asar'));
  const ripgrep = path.join(vscode, 'node_modules/@vscode/ripgrep/bin');
  fs.mkdirSync(ripgrep, { recursive: true });
  fs.symlinkSync(onPath('rg'), path.join(ripgrep, 'rg'));
  fs.writeFileSync(done, '');
}

/**
 * The browser keeps the trust, the settings and the layout under the editor's port, so each start takes the port of the
 * first. The server keeps its token in the data folder itself.
 */
export async function startAtLastingAddress(dataFolder) {
  const file = path.join(dataFolder, 'port');
  const usual = fs.existsSync(file) ? Number(fs.readFileSync(file, 'utf8')) || 0 : 0;
  const free = await freePort(usual).catch(() => undefined);
  if (free === undefined) console.log(`Port ${usual} is taken, so the address is another this time.`);
  const started = await startServedEditor(dataFolder, [], { port: free });
  if (usual === 0) fs.writeFileSync(file, `${free}\n`);
  return started;
}

/** Gives the wanted loopback port, or for 0 one that the system picks. It rejects if the port is taken. */
export async function freePort(wanted = 0) {
  const server = net.createServer().listen(wanted, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts the server on loopback. Its address holds a token, since it has a terminal. */
export function startServedEditor(dataFolder, flags, { port = 0, ...options } = {}) {
  // The server makes the folders inside it, but not this one, and then loads no extension.
  fs.mkdirSync(dataFolder, { recursive: true });
  const server = spawn(
    serverNode,
    [
      serverMain,
      '--host=127.0.0.1',
      `--port=${port}`,
      '--accept-server-license-terms',
      '--telemetry-level=off',
      `--server-data-dir=${dataFolder}`,
      ...flags,
    ],
    { env: serverEnvironment, stdio: ['ignore', 'pipe', 'pipe'], ...options },
  );
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output = (output + chunk).slice(-10_000);
      const [, taken, token] = /available at http:\/\/[^:]+:(\d+)\/?\?tkn=(\S+)\s/.exec(output) ?? [];
      if (taken) resolve({ server, address: (target, payload) => addressOf(taken, token, target, payload) });
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', (code) => reject(new Error(`The VS Code server ended with ${code}:\n${output}`)));
  });
}

/** `payload` holds desktop flags that name a path, such as extensionDevelopmentPath. */
function addressOf(port, token, target, payload) {
  const authority = `127.0.0.1:${port}`;
  const remote = (file) => `vscode-remote://${authority}${file.split('/').map(encodeURIComponent).join('/')}`;
  const query = {
    tkn: token,
    [target.endsWith('.code-workspace') ? 'workspace' : 'folder']: target,
    payload: JSON.stringify(Object.entries(payload).map(([flag, file]) => [flag, remote(file)])),
  };
  return `http://${authority}/?${Object.entries(query)
    .map(([key, value]) => `${key}=${encodeURIComponent(value)}`)
    .join('&')}`;
}
