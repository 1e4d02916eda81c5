import { reporter } from '../core/finding';
import type { RuleTable } from '../core/rule';
import { inDescription } from '../jtreg/tags/rules/examples';

export const rules = {
  'modules/unknown-module': {
    severity: 'warning',
    summary: '`@modules` names a module that the checkout lacks, so jtreg silently leaves the test out.',
    why: 'The test no longer runs anywhere, and no report says so.',
    hasFix: true,
    example: inDescription('@modules java.sqll', '@modules java.sql', { code: 'import java.sql.Date;' }),
  },
  'modules/unknown-package': {
    severity: 'warning',
    summary: '`@modules` names a package that its module does not have.',
    why: 'The entry exports nothing, and the JVM prints a warning that can upset a test which reads its output.',
    hasFix: true,
    example: inDescription(
      '@modules java.base/jdk.internal.mics:open',
      '@modules java.base/jdk.internal.misc:open',
    ),
  },
  'modules/missing-export': {
    severity: 'error',
    summary:
      'The test or a helper uses an internal package that `@modules` does not export, so javac rejects it.',
    why: 'The test does not compile.',
    hasFix: true,
    isFixSure: true,
    example: inDescription('', '@modules java.base/jdk.internal.misc', {
      code: 'import jdk.internal.misc.Unsafe;',
    }),
  },
  'modules/missing-incubator': {
    severity: 'error',
    summary: 'The test or a helper uses an incubator module that it does not declare, so javac rejects it.',
    why: 'The test does not compile, since an incubator module is resolved only on request.',
    hasFix: true,
    isFixSure: true,
    example: inDescription('', '@modules jdk.incubator.vector', {
      code: 'import jdk.incubator.vector.IntVector;',
    }),
  },
  'modules/missing-module': {
    severity: 'warning',
    summary: 'The test uses the API of a module that is neither declared nor required by a declared one.',
    why: 'On a JDK image without that module the test fails, where jtreg should have left it out.',
    hasFix: true,
    isFixSure: true,
    example: inDescription('@modules java.base', '@modules java.sql', { code: 'import java.sql.Date;' }),
  },
  'modules/missing-provider': {
    severity: 'warning',
    summary: 'The test asks for a tool or the system Java compiler, and no declared module provides it.',
    why: 'The API is in one module and its implementation in another. On a JDK image without that module the test fails, where jtreg should have left it out.',
    hasFix: true,
    isFixSure: true,
    example: inDescription('@modules java.compiler', '@modules jdk.compiler', {
      code: 'class Tools { Object javac = javax.tools.ToolProvider.getSystemJavaCompiler(); }',
    }),
  },
  'modules/no-declaration': {
    severity: 'info',
    summary: 'The test uses the API of another module than `java.base`, and declares no modules at all.',
    why: 'On a JDK image without that module the test fails, where jtreg should have left it out.',
    hasFix: true,
    example: inDescription('', '@modules java.sql', { code: 'import java.sql.Date;' }),
  },
  'modules/helper-needs-module': {
    severity: 'info',
    summary: 'A helper uses an undeclared module, in code that the test may never reach.',
    why: 'javac compiles the whole helper. On a JDK image without that module the test fails, where jtreg should have left it out.',
    shown: 'on request',
    hasFix: true,
    example: inDescription(
      '@build Helper\n@run main Demo',
      '@modules java.sql\n@build Helper\n@run main Demo',
      { beside: { 'test/jdk/demo/Helper.java': 'import java.sql.Date;\n\nclass Helper {}\n' } },
    ),
  },
  'modules/unused-module': {
    severity: 'hint',
    summary: 'Nothing that the test builds uses a listed module, or consumes a service that it provides.',
    why: 'jtreg leaves the test out on an image without that module, although it could run there.',
    hasFix: true,
    example: inDescription('@modules java.sql', ''),
  },
  'modules/unused-package': {
    severity: 'hint',
    summary: 'Nothing that the test builds uses a listed package. Never for `:open` and `:+open`.',
    why: 'The entry misleads the reader about what the test depends on, and goes stale when the package moves.',
    shown: 'on request',
    hasFix: true,
    example: inDescription('@modules java.base/jdk.internal.misc', ''),
  },
} as const satisfies RuleTable;

export const report = reporter(rules);
