import { detach } from '../../core/decode';
import { Document } from '../../core/document';
import { span, touches, type Span } from '../../core/span';
import { isCapital, readBodyFacts, type Call, type TypeReference } from '../../java/syntax/body-facts';
import { readHeader, type Header } from '../../java/syntax/header';
import { Lexer } from '../../java/syntax/lexer';
import type { Declaration } from '../../java/syntax/declaration';
import { typesOf } from '../../java/syntax/outline';
import { signatureOf } from '../../java/syntax/signatures';

/** A call that finds nothing unless some module provides the service. */
export interface ServiceUse {
  readonly service: string;
  /** The name that is passed to `ToolProvider.findFirst`. */
  readonly tool: string | undefined;
  readonly span: Span;
}

/** What a Java source takes from other classes and modules. */
export interface References {
  readonly packageName: string;
  readonly types: readonly TypeReference[];
  /** `import module m;` */
  readonly modules: readonly { readonly name: string; readonly span: Span }[];
  /** Where each capitalized name first stands, if the file neither declares nor imports it. They are not detached. */
  readonly simpleNames: ReadonlyMap<string, number>;
  readonly services: readonly ServiceUse[];
  /** The modules and packages that its strings name, which reflection and child processes may use. */
  readonly mentions: readonly string[];
}

const serviceOfMethod = new Map([
  ['getSystemJavaCompiler', 'javax.tools.JavaCompiler'],
  ['getSystemDocumentationTool', 'javax.tools.DocumentationTool'],
]);

const serviceMethods = new Set([...serviceOfMethod.keys(), 'findFirst']);

/** Most imports are of these. They are of java.base in every release, and so tell nothing. */
const everydayPackage =
  /^java\.(?:io|lang(?:\.reflect|\.invoke)?|net|nio(?:\.file)?|util(?:\.concurrent|\.function|\.stream)?)$/;

export function referencesIn(source: string, header: Header = readHeader(source)): References {
  const imports = header.imports.filter(({ kind }) => kind !== 'module');
  const types = imports.map(({ name, span: place, onDemand, kind }): TypeReference => {
    const dot = name.lastIndexOf('.');
    if (kind === 'type' && !onDemand && name.search(/[A-Z]/) === dot + 1) {
      return { packageName: name.slice(0, Math.max(0, dot)), className: name.slice(dot + 1), span: place };
    }
    const parts = name.split('.');
    const members = (kind === 'static' ? 1 : 0) + (onDemand ? 0 : 1);
    const capital = parts.findIndex((part, at) => at > 0 && isCapital(part.charCodeAt(0)));
    const at = capital < 0 ? parts.length - members : capital;
    return { packageName: parts.slice(0, at).join('.'), className: parts[at], span: place };
  });
  const body = bodyOf(source, new Lexer(source, header.end).start);
  for (const { name, onDemand } of imports)
    if (!onDemand) body.simpleNames.delete(name.slice(name.lastIndexOf('.') + 1));
  return {
    packageName: header.package?.name ?? '',
    types: [...types, ...body.types].filter(({ packageName }) => !everydayPackage.test(packageName)),
    modules: header.imports.filter(({ kind }) => kind === 'module'),
    simpleNames: body.simpleNames,
    services: body.services,
    mentions: body.mentions,
  };
}

/** The names in a text that may be those of the JDK's modules and packages. A class stands for its package. */
export function mentionsIn(text: string): string[] {
  if (!text.includes('.') && !text.includes('/')) return [];
  const names = text.match(/(?<![\w.])L?(?:javax?|jdk|sun|com|org)[./][\w./]+/g) ?? [];
  // `module/package` gives both; `a/b/C` is a class's internal name.
  return names
    .flatMap((name) => (/^\w+\./.test(name) ? name.split('/') : name.replace(/^L/, '').replaceAll('/', '.')))
    .map((name) => name.replace(/\.[A-Z].*|\.$/, ''));
}

type Body = Pick<References, 'types' | 'services' | 'mentions'> & {
  readonly simpleNames: Map<string, number>;
};

const largeBody = 100_000;
let lastLarge: { readonly text: string; readonly body: Body } | undefined;

/** Typing in a description moves the code below it and changes none of it, so a large body is read once. */
function bodyOf(source: string, start: number): Body {
  if (source.length - start < largeBody) return readBody(source, start);
  const text = source.slice(start);
  if (lastLarge?.text !== text) lastLarge = { text, body: readBody(text, 0) };
  const { types, simpleNames, services, mentions } = lastLarge.body;
  const moved = <T extends { span: Span }>(use: T): T => ({
    ...use,
    span: span(use.span.start + start, use.span.end + start),
  });
  return {
    types: types.map(moved),
    simpleNames: new Map([...simpleNames].map(([name, at]) => [name, at + start])),
    services: services.map(moved),
    mentions,
  };
}

function readBody(source: string, start: number): Body {
  const { types, simpleNames, strings, calls } = readBodyFacts(
    source,
    span(start, source.length),
    serviceMethods,
  );
  const mentions = new Set<string>();
  for (const { start: from, end } of strings)
    if (end - from >= '"sun.x"'.length)
      for (const name of mentionsIn(source.slice(from, end))) mentions.add(name);
  return {
    types,
    simpleNames,
    services: [...calls.flatMap(serviceUseOf), ...toolsThroughMethods(source, start, calls)],
    mentions: [...mentions].map(detach),
  };
}

/** Finds `tool("jar")`, where the file's own `tool(String name)` hands its parameter to `ToolProvider.findFirst`. */
function toolsThroughMethods(source: string, start: number, calls: readonly Call[]): ServiceUse[] {
  const indirect = calls.filter(
    ({ name, receiver, args }) =>
      name === 'findFirst' && receiver?.endsWith('ToolProvider') && args[0]?.value === undefined,
  );
  if (indirect.length === 0) return [];
  const methodsIn = (members: readonly Declaration[]): Declaration[] =>
    members.flatMap((each) => (each.kind === 'method' ? each : methodsIn(each.members)));
  const methods = methodsIn(typesOf(new Document('', source)));
  return indirect.flatMap(({ span: place, args: [argument] }) => {
    const method = methods.find(({ body }) => body && touches(body, place.start));
    const index =
      (method &&
        argument &&
        signatureOf(method)?.parameters.findIndex(
          ({ name }) => name === source.slice(argument.span.start, argument.span.end),
        )) ??
      -1;
    if (!method || index < 0 || methods.filter(({ name }) => name === method.name).length > 1) return [];
    return readBodyFacts(source, span(start, source.length), new Set([method.name])).calls.flatMap((call) =>
      call.receiver === ''
        ? serviceUseOf({ ...call, name: 'findFirst', receiver: 'ToolProvider', args: call.args.slice(index) })
        : [],
    );
  });
}

function serviceUseOf({ name, receiver, span: place, args: [first] }: Call): ServiceUse[] {
  const isOfProvider = /(?:^|\.)ToolProvider$/.test(receiver ?? '');
  const service = serviceOfMethod.get(name);
  if (service) return isOfProvider || receiver === '' ? [{ service, tool: undefined, span: place }] : [];
  if (!isOfProvider || !first?.value || !/^\w+$/.test(first.value)) return [];
  return [
    {
      service: 'java.util.spi.ToolProvider',
      tool: detach(first.value),
      span: span(place.start, first.span.end),
    },
  ];
}
