const modules: Record<string, [declaration: string, ...classes: string[]]> = {
  'java.base': [
    'exports java.lang; exports java.util.spi; exports jdk.internal.misc to java.sql; uses java.util.spi.ToolProvider;',
    'java.lang.Object',
    'jdk.internal.misc.Unsafe',
    'jdk.internal.misc.package-info',
    'sun.nio.ch.Net',
  ],
  'java.logging': ['exports java.util.logging;', 'java.util.logging.Logger'],
  'java.xml': ['exports javax.xml;', 'javax.xml.XMLConstants'],
  'java.sql': [
    'requires transitive java.logging; requires static java.xml; exports java.sql;',
    'java.sql.Date',
  ],
  'java.compiler': ['exports javax.tools; uses javax.tools.JavaCompiler;', 'javax.tools.ToolProvider'],
  'jdk.compiler': [
    'requires java.compiler; exports com.sun.source.tree; provides javax.tools.JavaCompiler with com.sun.tools.javac.api.JavacTool;',
  ],
  'jdk.jartool': ['provides java.util.spi.ToolProvider with sun.tools.jar.JarToolProvider;'],
  'jdk.httpserver': ['exports com.sun.net.httpserver;'],
  'jdk.incubator.vector': ['exports jdk.incubator.vector;'],
};

/** The sources of a few modules that are shaped like the JDK's, by path from a checkout's root. */
export const moduleSources: Record<string, string> = Object.fromEntries(
  Object.entries(modules).flatMap(([name, [declaration, ...classes]]) => [
    [`src/${name}/share/classes/module-info.java`, `// Made up.\nmodule ${name} { ${declaration} }\n`],
    ...classes.map((each) => [`src/${name}/share/classes/${each.replaceAll('.', '/')}.java`, '']),
  ]),
);
