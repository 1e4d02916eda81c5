import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const test = (name, tags, body) =>
  `/*\n * @test\n * ${tags}\n */\npublic class ${name} {\n    public static void main(String[] args) { ${body} }\n}\n`;

const logs = 'java.util.logging.Logger.getGlobal();';

const files = {
  'src/java.logging/share/classes/module-info.java': 'module java.logging { exports java.util.logging; }',
  'test/jdk/modules/Declares.java': test('Declares', '@modules java.logging', logs),
  'test/jdk/modules/Lacks.java': test('Lacks', '@modules java.base', logs),
  'test/jdk/modules/Broken.java': test('Broken', '@run main Broken', 'throw new Error("always");'),
  'test/jdk/modules/Elsewhere.java': test('Elsewhere', '@requires os.processors < 1', ''),
};

export default function ({ sample }) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(sample, name)), { recursive: true });
    fs.writeFileSync(path.join(sample, name), text);
  }
  const java = execFileSync('sh', ['-c', 'command -v java'], { encoding: 'utf8' }).trim();
  return {
    settings: { 'jdkLens.jdkHome': process.env.JAVA_HOME ?? path.resolve(fs.realpathSync(java), '../..') },
  };
}
