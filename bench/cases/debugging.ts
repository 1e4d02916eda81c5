// Steps through a loop with the Java debug adapter, and asks for what an editor shows after each step.
import { Debuggee, program } from '../../test/support/debuggee';
import { jdk25 } from '../../test/support/real';
import { percentile, type Benchmark } from '../measure';

const steps = 200;

const main = `import java.util.*;
public class Main {
    public static void main(String[] args) {
        List<String> names = new ArrayList<>();
        Map<String, int[]> lengths = new HashMap<>();
        for (int i = 0; i < 1000; i++) {
            String name = "name" + i;
            names.add(name);
            lengths.put(name, new int[] {name.length()});
        }
    }
}`;

export const benchmark: Benchmark = {
  needs: { JDK25_HOME: jdk25 },

  async run() {
    const cleanups = [];
    const debuggee = await Debuggee.start(
      { after: (cleanup) => cleanups.push(cleanup) },
      program({ home: jdk25, release: 25 }, { 'Main.java': main })(),
    );
    const times: number[] = [];
    try {
      await debuggee.run('List<String> names');
      while (times.length < steps) {
        const start = performance.now();
        await debuggee.go('next');
        await debuggee.adapter.ask('threads');
        await debuggee.rows((await debuggee.scopes())[0]);
        times.push(performance.now() - start);
      }
    } finally {
      for (const cleanup of cleanups) cleanup();
    }
    return [
      {
        work: 'from a step to its threads, stack and variables, 95th percentile',
        ours: percentile(times, 0.95),
        unit: 'ms',
        target: 'under 100 ms',
      },
    ];
  },
};
