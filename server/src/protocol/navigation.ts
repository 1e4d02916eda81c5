/** The client sends this notification when another extension serves Java too. */
export const otherJavaExtensionNotification = 'jdkLens/otherJavaExtension';

/** The line above a library class names this command of the client, with the URI of its file. */
export const runTestsUsingCommand = 'jdkLens.runTestsUsing';

/** A folder with one of these files is a project to the usual Java extensions. */
export const projectFiles = ['pom.xml', 'build.gradle', 'build.gradle.kts', '.classpath', 'nbproject'];
