// Runs every benchmark in bench/cases, or those whose names hold an argument, and prints a Markdown table.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Benchmark, Figure } from './measure';

const round = (value: number) => String(Number(value.toPrecision(3)));

function row({ work, ours, unit, peer, target }: Figure) {
  const theirs = peer ? `${peer.name}: ${round(peer.value)} ${unit}` : '';
  return `| ${work} | ${round(ours)} ${unit} | ${theirs} | ${peer ? round(peer.value / ours) : ''} | ${target} |`;
}

async function main(filters: string[]) {
  const folder = path.join(__dirname, 'cases');
  const files = fs
    .readdirSync(folder)
    .filter((file) => filters.length === 0 || filters.some((part) => file.includes(part)));
  console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.versions.node}\n`);
  console.log('| work | JDK Lens | peer | peer ÷ JDK Lens | target |\n|---|---|---|---|---|');
  for (const file of files) {
    const { benchmark }: { benchmark: Benchmark } = await import(path.join(folder, file));
    const missing = Object.keys(benchmark.needs).filter((name) => !benchmark.needs[name]);
    if (missing.length > 0) {
      console.error(`Skipped ${file}: it needs ${missing.join(' and ')}; see docs/performance.md.`);
      continue;
    }
    try {
      for (const figure of await benchmark.run()) console.log(row(figure));
    } catch (error) {
      console.error(`${file} failed: ${error}`);
      process.exitCode = 1;
    }
  }
}

void main(process.argv.slice(2));
