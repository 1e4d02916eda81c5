import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { before, describe, test } from 'node:test';
import { readDocument } from '../../server/src/checkout/files';
import { findCheckout } from '../../server/src/checkout/find';
import { walk } from '../../server/src/checkout/walk';
import { defaultSettings } from '../../server/src/core/settings';
import { loadJavaParser } from '../../server/src/java/syntax/parser';
import { sinceLanguage } from '../../server/src/since/language';
import { standingOf, tagHolder } from '../../server/src/since/standing';
import { subjectOf } from '../../server/src/since/subject';
import { editing } from '../support/language';
import { jdk25, needs, peerMaterial, realCheckout } from '../support/real';
import { compileSinceChecker, jdk25Tool, unpackSources } from '../support/since-peer';
import { jdkLens, writeTree } from '../support/tree';

before(loadJavaParser);

let unpacked: string | undefined;
const sources25 = () => (unpacked ??= unpackSources());

function check(
  root: string,
  paths: string[],
): { file: string; severity: string; rule: string; message: string }[] {
  return JSON.parse(jdkLens(['check', '--format', 'json', '--api-history', jdk25!, ...paths], root).stdout);
}

/** The checked types and members below a folder, each with the place where its declaration starts. */
function* elementsBelow(folder: string, apiHistory?: string) {
  const checkout = findCheckout(folder)!;
  for (const file of walk(folder)) {
    if (file.endsWith('-info.java') || !sinceLanguage.handles(file, checkout)) continue;
    const document = readDocument(file);
    const { api, isChecked } = subjectOf({
      document,
      checkout,
      settings: { ...defaultSettings, apiHistory },
    }).subject!;
    assert.deepEqual(api.unchecked, [], file);
    for (const element of api.elements.filter(isChecked))
      yield {
        element,
        place: `${checkout.relative(file)}:${document.lines.positionAt(element.start).line + 1}`,
      };
  }
}

describe('the sources of JDK 25', needs({ JDK25_HOME: jdk25, JDK_LENS_PEERS: peerMaterial }), () => {
  let checker: string[] | undefined;
  const peer = (module: string, ...options: string[]) =>
    spawnSync(jdk25Tool('java'), [...options, ...(checker ??= compileSinceChecker()), module], {
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    }).stderr;

  test("in all modules, each error is one that the JDK's checker reports too", () => {
    const found = check(sources25(), ['.']);
    assert.ok(found.length > 0);
    const reports = new Map<string, string>();
    for (const { file, severity, rule, message } of found) {
      if (rule === 'since/incomplete-history') continue;
      assert.equal(severity, 'error', message);
      const [module] = file.split('/');
      if (!reports.has(module)) reports.set(module, peer(module));
      const mention = file.endsWith('module-info.java')
        ? `module: ${module}`
        : file.endsWith('package-info.java')
          ? `${path.dirname(file).split('/').slice(1).join('.')}: package-info.java`
          : file;
      assert.ok(reports.get(module)!.includes(mention), `${file}: ${message}`);
    }
  });

  test("each element of java.base has the checker's release, but for the two where the checker errs", () => {
    // With a release that nothing has in every tag, the checker names the real release of every element.
    const spoilt = unpackSources('java.base');
    for (const file of walk(spoilt))
      fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/(@since\s+)[\d.]+/g, '$199'));
    const zip = path.join(writeTree(), 'src.zip');
    execFileSync(jdk25Tool('jar'), ['c0fM', zip, 'java.base'], { cwd: spoilt });
    const lines = peer('java.base', `-Dsrc.zip=${zip}`).matchAll(
      /^src\/(\S+(?<!-info)\.java:\d+) .*(?:should be: (\d+)|before JDK 10)$/gm,
    );
    const theirs = new Set([...lines].map(([, place, release = '9']) => `${place} ${release}`));
    const ours = new Map(
      [...elementsBelow(path.join(sources25(), 'java.base'), jdk25)].map(({ element, place }) => [
        `${place} ${element.real.latest}`,
        element.label,
      ]),
    );
    assert.ok(ours.size > 15_000);
    assert.equal(ours.size, theirs.size);
    assert.deepEqual(
      [...ours].filter(([verdict]) => !theirs.has(verdict)).map(([, label]) => label),
      ['CompoundElement.forEach(Consumer)', 'StructuredTaskScope'],
    );
  });

  test('each mutation gets its verdict and its release, in one finding', () => {
    const table = fs.readFileSync(path.join(peerMaterial!, 'cases/since/mutations.tsv'), 'utf8');
    const rows = table
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split('\t'));
    const root = unpackSources();
    for (const [file, line, original, mutation] of rows) {
      const lines = fs.readFileSync(path.join(root, file), 'utf8').split('\n');
      const tag = new RegExp(`@since\\s+${original}`);
      assert.match(lines[Number(line) - 1], tag, `${file} is not that of Temurin 25.0.3`);
      lines[Number(line) - 1] = lines[Number(line) - 1].replace(
        tag,
        mutation === 'removed' ? '' : `@since ${mutation}`,
      );
      fs.writeFileSync(path.join(root, file), lines.join('\n'));
    }
    const found = check(
      root,
      rows.map(([file]) => file),
    );
    const verdict = (file: string) =>
      found
        .filter((each) => each.file === file)
        .map(({ message }) => /should be (\d+)$/.exec(message)?.[1])
        .join() || 'accepted';
    assert.deepEqual(
      rows.map(([file]) => `${file} ${verdict(file)}`),
      rows.map(([file, , , , right]) => `${file} ${right}`),
    );
  });
});

describe('a checkout of JDK 21', needs({ JDK_CHECKOUT: realCheckout }), () => {
  test('changing a right tag in java.base gives the right release, a hover and a fix', () => {
    const checkout = findCheckout(realCheckout!)!;
    for (const [name, right] of [
      ['lang/String', 11],
      ['lang/String', 15],
      ['lang/Thread', 19],
      ['lang/Thread', 21],
      ['lang/Record', 16],
      ['util/HexFormat', 17],
      ['lang/StringTemplate', 21],
    ]) {
      const file = `src/java.base/share/classes/java/${name}.java`;
      const { findings, hover, fix } = editing(sinceLanguage, checkout, file);
      const text = checkout.files.read(checkout.resolve(file))!.text;
      assert.deepEqual(findings(text), []);
      const changed = text.replace(`@since ${right}`, '@since 1‸3');
      assert.deepEqual(
        findings(changed).map(({ message }) => message.slice(-12)),
        [`should be ${right}`],
      );
      assert.match(hover(changed)!, new RegExp(`JDK ${right}\\b`));
      fix(changed, text);
    }
  });

  test('its faults are those that OpenJDK had mended by JDK 25', needs({ JDK25_HOME: jdk25 }), (t) => {
    const later = new Map<string, number>();
    for (const { element } of elementsBelow(sources25(), jdk25))
      later.set(`${element.scope} ${element.label}`, Math.max(9, tagHolder(element)?.tag?.release ?? 0));
    // What was a preview, or is gone, has no later tag to compare with.
    const faults = [...elementsBelow(path.join(realCheckout!, 'src'))]
      .map(({ element }) => element)
      .filter(
        (each) => standingOf(each) === 'wrong' && !each.preview && later.has(`${each.scope} ${each.label}`),
      );
    assert.ok(faults.length > 50);
    assert.deepEqual(
      faults.map(({ scope, label }) => `${label} ${later.get(`${scope} ${label}`)}`),
      faults.map(({ label, real }) => `${label} ${real.latest}`),
    );
    t.diagnostic(`${faults.length} faults`);
  });

  test(
    'its symbol files give the releases that the ct.sym of JDK 25 gives',
    needs({ JDK25_HOME: jdk25 }),
    () => {
      const releases = (history?: string) =>
        [...elementsBelow(path.join(realCheckout!, 'src'), history)].map(
          ({ element, place }) => `${place} ${element.real.latest}`,
        );
      const [own, other] = [releases(), releases(jdk25)];
      assert.ok(own.length > 50_000);
      assert.deepEqual(
        own.filter((each, index) => each !== other[index]),
        [],
      );
    },
  );
});
