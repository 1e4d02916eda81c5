import fs from 'node:fs';
import path from 'node:path';

const rounds = `/* @test
 * @run junit Rounds
 */
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class Rounds {
    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void isSmall(int number) {
        if (number > 3) throw new AssertionError(number + " is large");
    }
}
`;

/** The window's folder is a link to one suite of the sample. */
export default function ({ sample, scratch }) {
  fs.writeFileSync(path.join(sample, 'test/jdk/sample/Rounds.java'), rounds);
  const open = path.join(scratch, 'tests');
  fs.symlinkSync(path.join(sample, 'test/jdk'), open);
  return { open };
}
