import { execFileSync } from 'node:child_process';

/** The ids of the language servers that this extension host has started. */
export function serverPids() {
  return execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/))
    .filter(
      ([, parent, ...args]) => Number(parent) === process.pid && /jdk-lens\.js lsp/.test(args.join(' ')),
    )
    .map(([pid]) => Number(pid));
}
