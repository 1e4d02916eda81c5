import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { readCoverage } from '../../../server/src/run/stored/coverage';
import { JcovReader, type CoveredMethod } from '../../../server/src/run/stored/jcov';
import { seeded, textOf } from '../../support/property';
import { checkoutWith, writeTree } from '../../support/tree';

const source = 'src/java.base/share/classes/p/Sign.java';
const checkout = checkoutWith({
  'make/RunTests.gmk': '',
  'src/java.base/share/classes/module-info.java': '',
  [source]: '',
});

// A counter may stand in another block than the one that it counts, and several may lead to one block.
const xml = `<?xml version='1.0' encoding='UTF-8'?>
<coverage xmlns='http://java.sun.com/jcov/namespace'>
  <package name="p" moduleName="java.base">
    <class name="Sign" source="Sign.java">
      <meth name="of" vmsig="(I)I" flags=' static'>
        <bl s="0" e="3">
          <methenter s="0" e="3" id="1" count="4"/>
          <br s="1" e="3"><cond s="6" e="9" id="2" count="1" val="true"/><cond s="4" e="5" id="3" count="3" val="false"/></br>
        </bl>
        <bl s="6" e="9"><fall s="6" e="9" id="4" count="3"/></bl>
        <bl s="10" e="12"><catch s="10" e="12" id="5" count="0"/></bl>
        <lt>0=5;4=6;6=8;10=9;</lt>
      </meth>
      <meth name="lambda$of$0" vmsig="()V" flags=' private static synthetic'>
        <methenter s="0" e="5" id="6" count="0"/><lt>0=6;</lt>
      </meth>
    </class>
    <class name="Sign$Unused" source="Sign.java">
      <meth name="&lt;init&gt;" vmsig="()V" flags=''><methenter s="0" e="4" id="7" count="0"/><lt>0=16;</lt></meth>
    </class>
    <class name="Generated" source="Generated.java">
      <meth name="m" vmsig="()V" flags=''><methenter s="0" e="4" id="8" count="1"/><lt>0=1;</lt></meth>
    </class>
  </package>
</coverage>
`;
const fileWith = (text: string) => path.join(writeTree({ 'result.xml': text }), 'result.xml');

test('counts the lines and methods of each source, over all result files', async () => {
  assert.deepEqual(
    await readCoverage(checkout, [fileWith(xml), fileWith(xml.replace('java.base', 'no_module'))]),
    [
      {
        path: checkout.resolve(source),
        lines: [
          [4, 8],
          [5, 6],
          [7, 8],
          [8, 0],
          [15, 0],
        ].map(([line, count]) => ({ line, count })),
        methods: [
          { name: 'Sign.of', line: 4, count: 8 },
          { name: 'Sign$Unused.<init>', line: 15, count: 0 },
        ],
      },
    ],
  );
});

test('names a file that is cut short, foreign or missing', async () => {
  await assert.rejects(readCoverage(checkout, [fileWith(xml.slice(0, -30))]), /result.xml is cut short/);
  await assert.rejects(
    readCoverage(checkout, [fileWith('<coverage line-rate="1"></coverage>')]),
    /is not a result of JCov/,
  );
  await assert.rejects(readCoverage(checkout, ['/no/result.xml']), /\/no\/result.xml cannot be read/);
});

test('any text reads the same wherever its chunks end', () => {
  const read = (...chunks: string[]) => {
    const methods: CoveredMethod[] = [];
    const reader = new JcovReader((method) => methods.push(method));
    try {
      for (const chunk of chunks) reader.read(chunk);
    } catch {
      return { methods, state: 'damaged' };
    }
    return { methods, state: reader.state };
  };
  fc.assert(
    fc.property(fc.oneof(fc.constant(xml), textOf(xml.split(/(?=<)/))), fc.nat(), (text, place) => {
      const at = place % (text.length + 1);
      assert.deepEqual(read(text.slice(0, at), text.slice(at)), read(text));
    }),
    seeded(),
  );
});
