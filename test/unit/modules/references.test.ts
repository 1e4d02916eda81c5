import assert from 'node:assert/strict';
import { test } from 'node:test';
import { referencesIn } from '../../../server/src/modules/reading/references';

test('the names in a large file keep their places as its description and its code change', () => {
  const padding = '    int i;\n'.repeat(20_000);
  for (const [summary, type] of [
    ['a', 'java.sql.Date'],
    ['a longer one', 'java.sql.Date'],
    ['a', 'java.sql.Time'],
  ]) {
    const source = `/* @test\n @summary ${summary} */\nclass A {\n${padding}${type} d; Helper h = ToolProvider.getSystemJavaCompiler(); }`;
    const { types, simpleNames, services } = referencesIn(source);
    assert.deepEqual(
      [...types, ...services].map(({ span }) => source.slice(span.start, span.end)),
      [type, 'ToolProvider.getSystemJavaCompiler'],
    );
    assert.equal(simpleNames.get('Helper'), source.indexOf('Helper'));
  }
});
