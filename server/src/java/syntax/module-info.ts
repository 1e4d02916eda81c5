import { readHeader, readName, readPreamble, type Import, type Name, type Preamble } from './header';
import { Lexer } from './lexer';

export interface Requires extends Name {
  readonly transitive: boolean;
  readonly static: boolean;
}

/** An `exports` or `opens`. */
export interface PackageAccess extends Name {
  /** Empty if it is for every module. */
  readonly to: readonly string[];
}

/** Its name is the service's. */
export interface Provides extends Name {
  readonly with: readonly string[];
}

/** The names of services and providers are qualified by the file's single-type imports. */
export interface Directives {
  readonly requires: readonly Requires[];
  readonly exports: readonly PackageAccess[];
  readonly opens: readonly PackageAccess[];
  readonly uses: readonly Name[];
  readonly provides: readonly Provides[];
}

export interface ModuleInfo extends Name, Preamble, Directives {
  readonly open: boolean;
}

/** Reads a module-info.java. Undefined if it declares no module. */
export function readModuleInfo(source: string): ModuleInfo | undefined {
  const header = readHeader(source);
  const lexer = new Lexer(source, header.end);
  const preamble = readPreamble(lexer);
  const open = lexer.take('open');
  const name = lexer.take('module') ? readName(lexer) : undefined;
  return name && { ...name, ...preamble, open, ...readDirectives(lexer, header.imports) };
}

/** Reads a module-info.java.extra: bare directives, which the build adds to a module on one system. */
export function readExtraDirectives(source: string): Directives {
  return readDirectives(new Lexer(source), []);
}

function readDirectives(lexer: Lexer, imports: readonly Import[]): Directives {
  const requires: Requires[] = [];
  const access = { exports: [] as PackageAccess[], opens: [] as PackageAccess[] };
  const uses: Name[] = [];
  const provides: Provides[] = [];
  while (!lexer.atEnd()) {
    const keyword = lexer.text;
    lexer.next();
    if (keyword === 'requires') {
      const staticFirst = lexer.take('static');
      const transitive = lexer.take('transitive');
      const isStatic = lexer.take('static') || staticFirst;
      const name = readName(lexer);
      if (name) requires.push({ ...name, transitive, static: isStatic });
    } else if (keyword === 'exports' || keyword === 'opens') {
      const name = readName(lexer);
      if (name) access[keyword].push({ ...name, to: readList(lexer, 'to') });
    } else if (keyword === 'uses' || keyword === 'provides') {
      const name = readName(lexer);
      if (!name) continue;
      const service = { ...name, name: qualify(name.name, imports) };
      const providers = readList(lexer, 'with').map((provider) => qualify(provider, imports));
      if (keyword === 'uses') uses.push(service);
      else provides.push({ ...service, with: providers });
    }
  }
  return { requires, ...access, uses, provides };
}

function readList(lexer: Lexer, keyword: string): string[] {
  const names: string[] = [];
  for (let more = lexer.take(keyword); more; more = lexer.take(',')) {
    const name = readName(lexer);
    if (name) names.push(name.name);
  }
  return names;
}

function qualify(name: string, imports: readonly Import[]): string {
  const [first = ''] = name.split('.');
  const imported = imports.find((each) => !each.onDemand && each.name.endsWith(`.${first}`));
  return imported ? imported.name + name.slice(first.length) : name;
}
