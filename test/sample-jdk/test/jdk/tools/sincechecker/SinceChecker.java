import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A JDK compares each tag with the history of its API. The sample only checks that each names a release. */
public class SinceChecker {
    private static final Pattern DAMAGED = Pattern.compile("@since(?!\\s+[0-9.]+\\s).*");

    public static void main(String[] args) throws Exception {
        try (var files = Files.walk(Path.of(System.getProperty("test.root"), "../../src", args[0]))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                var damaged = DAMAGED.matcher(Files.readString(file));
                if (damaged.find()) {
                    throw new RuntimeException(file.getFileName() + " has " + damaged.group());
                }
            }
        }
    }
}
