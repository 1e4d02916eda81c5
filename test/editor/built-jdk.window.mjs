import fs from 'node:fs';
import path from 'node:path';

/** The real checkout itself, if it has been built. The tests add files to it, and remove them again. */
export default function () {
  const { JDK_CHECKOUT } = process.env;
  const build = path.join(JDK_CHECKOUT ?? '', 'build');
  const isBuilt = (name) => name.endsWith('debug') && fs.existsSync(path.join(build, name, 'images/test'));
  if (!JDK_CHECKOUT || !fs.existsSync(build) || !fs.readdirSync(build).some(isBuilt))
    return { skip: 'needs a JDK_CHECKOUT with a debug build' };
  return { open: JDK_CHECKOUT, settings: { 'git.enabled': false } };
}
