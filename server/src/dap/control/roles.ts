import type { Frame } from '../model/frame';

/**
 * - `harness`: jtreg, JUnit or TestNG.
 * - `plumbing`: what the JDK does between a call and its target: reflection, linking, class loading.
 * - `glue`: a method that the compiler or the JVM made up, such as a bridge.
 * - `jdk`: the rest of the JDK.
 * - `test`: everything else.
 */
export type Role = 'harness' | 'plumbing' | 'glue' | 'jdk' | 'test';

const harnessPackages = ['com.sun.javatest.', 'org.junit.', 'junit.', 'org.opentest4j.', 'org.testng.'];
const jdkPackages = ['java.', 'javax.', 'sun.', 'jdk.internal.'];

/** Patterns for classes that the JVM can pass through by itself on the way to a test's code. */
export const foreignClasses = [...harnessPackages, ...jdkPackages].map((prefix) => `${prefix}*`);

const plumbing = [
  /^(jdk\.internal|sun)\.reflect\.\w*(Accessor|Reflection)/,
  /^java\.lang\.reflect\.(Method#invoke|Constructor#newInstance)/,
  /^java\.lang\.invoke\.(LambdaForm|Invokers|VarHandleGuards|MethodHandle(Natives|Impl)|\w+MethodHandle)/,
  /^java\.lang\.ClassLoader#(loadClass|addClass|checkPackageAccess|findNative)/,
  /^jdk\.internal\.(loader\.|vm\.Continuation)/,
];

export async function roleOf(frame: Frame): Promise<Role> {
  const [type, method] = await Promise.all([frame.type(), frame.method()]);
  if (harnessPackages.some((prefix) => type.name.startsWith(prefix))) return 'harness';
  if (plumbing.some((pattern) => pattern.test(`${type.name}#${method?.name}`))) return 'plumbing';
  const isMadeUp = method?.is('synthetic') && !method.name.startsWith('lambda$');
  if (isMadeUp || type.name.includes('$$Lambda')) return 'glue';
  // The test library is in jdk.test.lib, and javac in com.sun.tools: only the module tells them apart.
  return /^(java|jdk)\./.test(await type.moduleName()) ? 'jdk' : 'test';
}

export function rolesOf(frames: readonly Frame[]): Promise<Role[]> {
  // Recursion fills a stack with the same few methods.
  const byMethod = new Map<bigint, Promise<Role>>();
  return Promise.all(
    frames.map((frame) => {
      const role = byMethod.get(frame.location.method) ?? roleOf(frame);
      byMethod.set(frame.location.method, role);
      return role;
    }),
  );
}
