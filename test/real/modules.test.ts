import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import type { ModulesVerdict } from '../../server/src/protocol/verdicts';
import { jdk25, needs, realCheckout } from '../support/real';
import { jdkLens, jtregHome, writeTree } from '../support/tree';

/** Tests of test/jdk, each with a module that it declares and needs: for its API, or as a provider. */
const needed = {
  'com/sun/security/jgss/InquireSecContextPermissionCheck.java': 'jdk.security.jgss',
  'com/sun/tools/attach/AttachSelf.java': 'jdk.attach',
  'java/io/PrintStream/FormatLocale.java': 'jdk.localedata',
  'java/lang/StackTraceElement/SerialTest.java': 'java.logging',
  'java/lang/StackWalker/StackStreamTest.java': 'java.logging',
  'java/lang/System/Logger/Level/LoggerLevelTest.java': 'java.logging',
  'java/lang/annotation/AnnotationType/AnnotationTypeDeadlockTest.java': 'java.management',
  'java/lang/management/GarbageCollectorMXBean/GcInfoCompositeType.java': 'jdk.management',
  'java/net/CookieHandler/LocalHostCookie.java': 'jdk.httpserver',
  'java/nio/charset/Charset/Contains.java': 'jdk.charsets',
  'java/security/BasicPermission/Wildcard.java': 'java.sql',
  'java/text/Collator/JapaneseTest.java': 'jdk.localedata',
  'java/util/Date/TimestampTest.java': 'java.sql',
  'javax/management/mxbean/GenericArrayTypeTest.java': 'java.management.rmi',
  'javax/script/VersionTest.java': 'java.scripting',
  'javax/security/auth/login/LoginContext/LCTest.java': 'jdk.security.auth',
  'jdk/nio/zipfs/CRCWriteTest.java': 'jdk.zipfs',
  'sun/jvmstat/monitor/HostIdentifier/HostIdentifierCreate.java': 'java.xml',
  'sun/misc/GetSunMiscUnsafe.java': 'jdk.unsupported',
  'tools/jar/ChangeDir.java': 'jdk.jartool',
};

test(
  'names the module that was deleted from each of 20 real tests',
  needs({ JDK_CHECKOUT: realCheckout, JDK25_HOME: jdk25 }),
  () => {
    const root = writeTree({ 'test/jdk/TEST.groups': '' });
    const copy = (file: string) =>
      fs.cpSync(path.join(realCheckout!, 'test', file), path.join(root, 'test', file), { recursive: true });
    ['jdk/TEST.ROOT', 'jtreg-ext', 'lib'].forEach(copy);
    const suite = path.join(root, 'test/jdk');
    for (const name of Object.keys(needed)) {
      copy(`jdk/${path.dirname(name)}`);
      for (let folder = path.dirname(name); folder !== '.'; folder = path.dirname(folder)) {
        const properties = `jdk/${folder}/TEST.properties`;
        if (fs.existsSync(path.join(realCheckout!, 'test', properties))) copy(properties);
      }
    }
    for (const [name, module] of Object.entries(needed)) {
      const text = fs.readFileSync(path.join(suite, name), 'latin1');
      // An empty tag is an error, and java.base declares nothing.
      const entry = new RegExp(String.raw`(@modules[^@]*?\s)${module.replaceAll('.', '\\.')}(?=\s)`);
      assert.match(text, entry, name);
      fs.writeFileSync(path.join(suite, name), text.replace(entry, '$1java.base'), 'latin1');
    }

    const tools = ['--jdk', jdk25!, '--jtreg', jtregHome];
    const { stdout, stderr } = jdkLens(
      ['verify-modules', ...Object.keys(needed), ...tools, '--format', 'json'],
      suite,
    );
    assert.ok(stdout, stderr);
    const verdicts: ModulesVerdict[] = JSON.parse(stdout);
    assert.deepEqual(
      Object.fromEntries(
        verdicts.map(({ test, verdict, missing, reason }) => [
          test,
          missing.join(' ') || `${verdict} ${reason}`,
        ]),
      ),
      needed,
    );
  },
);
