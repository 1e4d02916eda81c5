/** How the system that runs make spells the paths of this one. */
export interface PathSpelling {
  toMake(file: string): string;
  fromMake(file: string): string;
}

const unchanged: PathSpelling = { toMake: (file) => file, fromMake: (file) => file };

export function isWsl([program = '']: readonly string[]): boolean {
  return /(?:^|[\\/])wsl(?:\.exe)?$|[\\/]system32[\\/]bash\.exe$/i.test(program);
}

/** The launcher's name tells WSL, Cygwin and MSYS2 apart. Each is taken to mount drives where it does by default. */
export function spellingOf({ launcher, root }: { launcher: readonly string[]; root: string }): PathSpelling {
  const [program] = launcher;
  if (program === undefined || !/^(?:[a-z]:|[\\/]{2})/i.test(root)) return unchanged;
  const drives = isWsl(launcher) ? '/mnt/' : /cygwin/i.test(program) ? '/cygdrive/' : '/';
  const share = /^[\\/]{2}wsl(?:\$|\.localhost)[\\/][^\\/]+/i;
  // What is on no drive lies in the WSL distribution, or in the folder of Cygwin or MSYS2.
  const top = (
    isWsl(launcher) ? share.exec(root) : /^.*?(?=[\\/](?:usr[\\/])?bin[\\/][^\\/]+$)/i.exec(program)
  )?.[0];
  return {
    toMake: (file) =>
      file
        .replace(share, '')
        .replaceAll('\\', '/')
        .replace(/^([a-z]):/i, (_, drive: string) => drives + drive.toLowerCase()),
    fromMake(file) {
      const [mount, drive] = new RegExp(`^${drives}([a-z])(?:/|$)`, 'i').exec(file) ?? [];
      if (mount && drive) return `${drive.toUpperCase()}:\\${file.slice(mount.length).replaceAll('/', '\\')}`;
      if (/^\/(?!\/)/.test(file)) return top === undefined ? file : (top + file).replaceAll('/', '\\');
      return file.replaceAll('/', '\\');
    },
  };
}

/** Whether make and the shell pass a word on as it is, in any locale. */
export function isPlain(word: string): boolean {
  return /^[\w./:+-]+$/.test(word);
}

export function shellQuote(word: string): string {
  return /^[\w./:+=@%,-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
