import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.stream.Collectors;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.Types;
import javax.tools.*;

/**
 * Prints where javac finds each name of a file declared. Each line of input is a source and javac's options for it,
 * separated by tabs. The output has a line "file PATH MILLISECONDS" or "failed PATH" for each, and then a line for each
 * name: its offset, and either its declaration's offset in the same file or the class, name and parameter types.
 */
public class NameDump extends TreePathScanner<Void, Void> {
    private final Trees trees;
    private final Types types;
    private final javax.lang.model.util.Elements elements;
    private final CompilationUnitTree unit;
    private final String text;
    private final Set<Long> printed = new HashSet<>();

    NameDump(JavacTask task, CompilationUnitTree unit) throws IOException {
        this.trees = Trees.instance(task);
        this.types = task.getTypes();
        this.elements = task.getElements();
        this.unit = unit;
        this.text = unit.getSourceFile().getCharContent(true).toString();
    }

    public static void main(String[] args) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = input.readLine()) != null; ) {
            List<String> words = Arrays.asList(line.split("\t"));
            DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
            try (StandardJavaFileManager files = compiler.getStandardFileManager(problems, null, StandardCharsets.UTF_8)) {
                long start = System.nanoTime();
                JavacTask task = (JavacTask) compiler.getTask(Writer.nullWriter(), files, problems,
                        words.subList(1, words.size()), null, files.getJavaFileObjects(words.get(0)));
                CompilationUnitTree unit = task.parse().iterator().next();
                task.analyze();
                if (problems.getDiagnostics().stream().anyMatch(each -> each.getKind() == Diagnostic.Kind.ERROR)) {
                    System.out.println("failed\t" + words.get(0));
                    continue;
                }
                System.out.println("file\t" + words.get(0) + "\t" + (System.nanoTime() - start) / 1_000_000);
                new NameDump(task, unit).scan(unit, null);
            } catch (RuntimeException refused) {
                System.out.println("failed\t" + words.get(0));
            }
        }
    }

    @Override public Void visitIdentifier(IdentifierTree tree, Void unused) {
        print(tree, tree.getName());
        return null;
    }

    @Override public Void visitMemberSelect(MemberSelectTree tree, Void unused) {
        print(tree, tree.getIdentifier());
        return super.visitMemberSelect(tree, unused);
    }

    @Override public Void visitMemberReference(MemberReferenceTree tree, Void unused) {
        print(tree, tree.getName());
        return super.visitMemberReference(tree, unused);
    }

    private void print(Tree tree, Name name) {
        long end = trees.getSourcePositions().getEndPosition(unit, tree);
        long start = end - name.length();
        boolean isWritten = start >= 0 && text.startsWith(name.toString(), (int) start);
        if (!isWritten || Set.of("this", "super", "class").contains(name.toString()) || !printed.add(start)) return;
        Element element = trees.getElement(getCurrentPath());
        if (element == null || element instanceof PackageElement || element instanceof ModuleElement) return;
        // The members of arrays are declared nowhere.
        if (element.getEnclosingElement().getSimpleName().contentEquals("Array") && !(element instanceof TypeElement)
                && element.getEnclosingElement().toString().equals("Array")) return;
        Element constructor = constructorFor(tree);
        System.out.println(start + "\t" + describe(element) + (constructor == null ? "" : "\t" + describe(constructor)));
    }

    /** The class in a "new" may also lead to the constructor. */
    private Element constructorFor(Tree tree) {
        TreePath path = getCurrentPath().getParentPath();
        while (path.getLeaf() instanceof ParameterizedTypeTree generic && generic.getType() == tree
                || path.getLeaf() instanceof AnnotatedTypeTree annotated && annotated.getUnderlyingType() == tree) {
            tree = path.getLeaf();
            path = path.getParentPath();
        }
        if (!(path.getLeaf() instanceof NewClassTree creation) || creation.getIdentifier() != tree) return null;
        if (creation.getClassBody() == null) return trees.getElement(path);
        // javac gives an anonymous class a constructor, which calls the one that was meant.
        for (Tree member : creation.getClassBody().getMembers()) {
            if (!(member instanceof MethodTree method) || method.getReturnType() != null) continue;
            for (StatementTree statement : method.getBody().getStatements())
                if (statement instanceof ExpressionStatementTree call) return trees.getElement(new TreePath(path, call.getExpression()));
        }
        return null;
    }

    private String describe(Element element) {
        TreePath declaration = trees.getPath(element);
        if (declaration != null && declaration.getCompilationUnit() == unit && !(element instanceof ExecutableElement)) {
            SourcePositions positions = trees.getSourcePositions();
            long start = positions.getStartPosition(unit, declaration.getLeaf());
            long end = positions.getEndPosition(unit, declaration.getLeaf());
            if (start >= 0 && end >= 0 && !element.getKind().isField()) return element.getSimpleName() + "@" + start + "-" + end;
        }
        if (element instanceof TypeElement type) return elements.getBinaryName(type).toString();
        if (!element.getKind().isField() && !(element instanceof ExecutableElement)) return element.getSimpleName() + "@0-" + text.length();
        TypeElement owner = (TypeElement) element.getEnclosingElement();
        String name = elements.getBinaryName(owner).toString().replaceAll(".*\\$\\d.*", "local") + "#" + element.getSimpleName();
        if (!(element instanceof ExecutableElement method)) return name;
        return name + method.getParameters().stream().map(each -> simpleNameOf(each.asType())).collect(Collectors.joining(",", "(", ")"));
    }

    private String simpleNameOf(TypeMirror type) {
        TypeMirror erased = types.erasure(type);
        if (erased instanceof ArrayType array) return simpleNameOf(array.getComponentType()) + "[]";
        return erased.getKind() == TypeKind.DECLARED ? types.asElement(erased).getSimpleName().toString() : erased.getKind().name().toLowerCase(Locale.ROOT);
    }
}
