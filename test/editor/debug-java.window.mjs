import fs from 'node:fs';
import path from 'node:path';

const parent = (name, tags) => `/* @test
 ${tags}
 */
public class ${name} {
    public static void main(String[] args) throws Exception {
        String role = args.length == 0 ? "parent" : args[0];
        System.out.println(role);
        if (args.length > 0) return;
        String java = System.getProperty("test.jdk") + "/bin/java";
        Process child = new ProcessBuilder(java, "-cp", System.getProperty("test.classes"), "${name}", "child").start();
        if (child.waitFor() != 0) throw new AssertionError("the child failed");
    }
}
`;

const methods = `/* @test
 * @run junit Methods
 */
import org.junit.jupiter.api.Test;

public class Methods {
    @Test
    void other() {
        System.out.println("other");
    }

    @Test
    void chosen() {
        int value = 21;
        int doubled = value * 2;
    }
}
`;

export default function ({ sample, extensions }) {
  const write = (file, text) => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  };
  write(`${sample}/test/jdk/methods/Methods.java`, methods);
  write(`${sample}/test/jdk/drivers/Drives.java`, parent('Drives', '* @run driver/timeout=1 Drives'));
  write(
    `${sample}/test/jdk/drivers/Compiles.java`,
    parent('Compiles', '* @compile Compiles.java\n * @run driver Compiles'),
  );

  // No other Java debugger can be installed here, so this extension offers ours under another type.
  const program = path.resolve(import.meta.dirname, '../../dist/jdk-lens.js');
  const debuggers = [{ type: 'other-java', label: 'Other', runtime: 'node', program, args: ['dap'] }];
  const manifest = {
    name: 'other',
    publisher: 'test',
    version: '1.0.0',
    engines: { vscode: '*' },
    extensionKind: ['workspace'],
  };
  write(
    `${extensions}/test.other-1.0.0/package.json`,
    JSON.stringify({ ...manifest, contributes: { debuggers } }),
  );
  return {};
}
