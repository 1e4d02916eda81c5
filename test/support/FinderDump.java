import com.sun.javatest.TestDescription;
import com.sun.javatest.TestFinder;
import com.sun.javatest.regtest.config.RegressionTestSuite;
import java.io.File;

/** Prints each test that jtreg's finder sees in the given suites: its path with its id, a tab, and its parse error. */
public class FinderDump {
    public static void main(String[] roots) {
        for (String name : roots) {
            try {
                File root = new File(name).getCanonicalFile();
                dump(RegressionTestSuite.open(root, System.err::println).getTestFinder(), root, name);
            } catch (Exception | Error refusal) {
                System.out.println(name + "\tREFUSED " + refusal.toString().replace('\n', ' '));
            }
        }
    }

    static void dump(TestFinder finder, File file, String root) {
        finder.read(file);
        for (TestDescription test : finder.getTests()) {
            String error = test.getParameter("error");
            System.out.println(root + "/" + test.getRootRelativeURL() + "\t" + (error == null ? "" : error));
        }
        for (File entry : finder.getFiles()) {
            dump(finder, entry, root);
        }
    }
}
