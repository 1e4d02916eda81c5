import fs from 'node:fs';
import path from 'node:path';

/** Edits the files of a tree that is not ours, and undoes that, also when the process is told to end. */
export class Edits {
  private readonly originals = new Map<string, Buffer | undefined>();
  private readonly folders: string[] = [];

  constructor(private readonly root: string) {
    process.on('exit', () => this.undo());
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
  }

  write(files: Record<string, string>) {
    for (const [name, text] of Object.entries(files)) {
      const file = path.join(this.root, name);
      if (!this.originals.has(file))
        this.originals.set(file, fs.existsSync(file) ? fs.readFileSync(file) : undefined);
      const made = fs.mkdirSync(path.dirname(file), { recursive: true });
      if (made) this.folders.push(made);
      fs.writeFileSync(file, text);
    }
  }

  /** Gives the line of the change, from 0. */
  replace(name: string, old: string | RegExp, text: string) {
    const source = fs.readFileSync(path.join(this.root, name), 'utf8');
    const at = typeof old === 'string' ? source.indexOf(old) : source.search(old);
    if (at < 0) throw new Error(`${name} does not hold ${old}`);
    this.write({ [name]: source.replace(old, text) });
    return source.slice(0, at).split('\n').length - 1;
  }

  undo() {
    for (const [file, original] of this.originals) {
      if (original) fs.writeFileSync(file, original);
      else fs.rmSync(file, { force: true });
    }
    for (const folder of this.folders.splice(0)) fs.rmSync(folder, { recursive: true, force: true });
    this.originals.clear();
  }
}
