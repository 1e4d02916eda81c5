// The flags that a test's code hands to a JVM of its own: through the test library, or through the IR framework.
import { holdsText } from '../../core/search';
import { span } from '../../core/span';
import type { Word } from '../../core/word';
import { argumentsOf } from '../../java/model/calls';
import { ancestorOf, fieldOf, partsOf, type SyntaxNode } from '../../java/syntax/member-tree';
import type { Findings } from '../tags/check/findings';
import { checkFlags } from '../tags/check/flags';
import { insertion } from '../tags/edits';
import type { JvmLine, Need } from '../vmflags/jvm-line';
import { alwaysRuns, standsInBranch } from './conditions';
import { usesIrFramework } from './ir-rules';
import { startersFor } from './jvm-starters';
import type { Site, TestCode } from './test-code';

/** A test that has one of these looks at how the JVM refuses a flag. */
const expectsRefusal =
  /shouldNotHaveExitValue|shouldHaveExitValue\((?!0\))|getExitValue\(\)\s*(?:==\s*0|!=\s*[1-9])|Unrecognized|must be enabled|Could not create|Improperly|Error occurred|(?:support was|option \w+;|is) (?:removed|deprecated)|Ignoring option|parsing error|An error occurred during parsing|assertNotEquals|assertNE|expectThrows|assertThrows|catch\s*\(\s*TestVMException/i;

/** Code that has one of these may ask what the JVM or the machine has, in whatever method. */
const askedInCode: Readonly<Record<Need, RegExp>> = {
  'debug build': /is\w*DebugBuild|isFastDebug|isSlowDebug|jdk\.debug/,
  C2: /isServer|isC2Enabled|isC2OrJVMCI|TieredStopAtLevel"/,
  collector: /\bGC\.\w+\.is|isSelected|getFilteredTestJavaOpts|removeGcOpts/,
  processor: /Platform\.is(?:X64|X86|AArch64|ARM|PPC|S390|RISCV|Sparc)|os\.arch"|CPUInfo|getCPUFeatures/,
  system: /Platform\.is(?:Linux|OSX|Windows|Aix|Solaris)|os\.name"/,
  '64 bits': /is64bit|is32bit|data\.model"/,
};

const unlocking = ['IgnoreUnrecognizedVMOptions', 'UnlockDiagnosticVMOptions', 'UnlockExperimentalVMOptions'];

export function* checkChildJvms(code: TestCode): Findings {
  const { text } = code.document;
  if (code.runs.length === 0 || !code.has(/"-XX:/g)) return;
  const starters = startersFor(code);
  const ofFramework = usesIrFramework(code) ? ['runWithFlags', 'addFlags', 'Scenario'] : [];
  const names = [...starters.keys(), ...ofFramework];
  if (names.length === 0) return;
  const told = new Map(code.runs.map(({ subject }) => [subject, new Set<string>()]));
  const reported = new Set<string>();
  const has = (pattern: RegExp): boolean => code.once(pattern.source, () => pattern.test(text));
  // The framework joins the flags of all its calls, and unlocks diagnostic ones itself.
  const elsewhere = unlocking.filter((flag) => holdsText(code.document, flag));
  /** A generated test has dozens of descriptions, and starts the same sound line in dozens of places. */
  const sound = new Set<string>();
  for (const site of code.sitesOf(
    new RegExp(`\\b(?:${names.join('|')})\\(`, 'g'),
    'method_invocation',
    'object_creation_expression',
  )) {
    if (standsInBranch(site.node)) continue;
    const starter = starters.get(code.calleeOf(site.node));
    const { options, isWhole } = optionsOf(code, site);
    const line: JvmLine = {
      options,
      alsoOn: isWhole ? (starter ? [] : [...elsewhere, 'UnlockDiagnosticVMOptions']) : unlocking,
      getsOptionsOfRun: starter ? starter.passesOptions === true : true,
      isGuarded: (_option, need) => has(askedInCode[need]),
      insertBefore: (word, option) => insertion(word.span.start - 1, `"${option}", `),
      removals: () => [],
    };
    const shape = JSON.stringify([
      options.map(({ text }) => text.replace(/=\d+$/, '=1')),
      line.alsoOn,
      line.getsOptionsOfRun,
    ]);
    if (sound.has(shape)) continue;
    sound.add(shape);
    for (const finding of checkFlags(line, told)) {
      if (has(expectsRefusal)) return;
      sound.delete(shape);
      const key = `${finding.rule} ${finding.span.start}`;
      if (!reported.has(key) && alwaysRuns(code, site)) yield finding;
      reported.add(key);
    }
  }
}

interface Options {
  readonly options: Word[];
  /** No argument before the main class is unknown. */
  readonly isWhole: boolean;
}

/** Gives the literal VM options among a call's arguments, also through an array or a list that is written once. */
function optionsOf(code: TestCode, { node: call, typer }: Site): Options {
  const options: Word[] = [];
  let isWhole = true;
  const flattened = (node: SyntaxNode, depth: number): SyntaxNode[] => {
    if (node.type === 'array_creation_expression' || node.type === 'array_initializer')
      return partsOf(fieldOf(node, 'value') ?? node).flatMap((each) => flattened(each, depth));
    if (
      /^(?:List\.of|Arrays\.asList)\(/.test(code.textOf(node)) &&
      ['of', 'asList'].includes(code.calleeOf(node))
    )
      return argumentsOf(node).flatMap((each) => flattened(each, depth));
    const meaning = node.type === 'identifier' && depth < 3 ? typer.meaningOf(node) : undefined;
    const value =
      meaning?.kind === 'local' && meaning.name.parent?.type === 'variable_declarator'
        ? fieldOf(meaning.name.parent, 'value')
        : undefined;
    const isChanged = new RegExp(
      `\\b${code.textOf(node).replace(/\W/g, '')}\\s*(?:\\.(?:add|set|remove)|\\[[^\\]]*\\]\\s*=|\\+?=)`,
      'g',
    );
    const method = ancestorOf(call, 'method_declaration');
    return value && code.textOf(method).match(isChanged)?.length === 1 ? flattened(value, depth + 1) : [node];
  };
  let takesValue = false;
  for (const node of argumentsOf(call).flatMap((each) => flattened(each, 0))) {
    const written = code.textOf(node);
    const isLiteral = node.type === 'string_literal' && !/\\|^"""/.test(written);
    if (takesValue || /^(?:\d+|true|false)$/.test(written)) takesValue = false;
    else if (/^"(?:[^-@]|-jar"|-m"|--module")/.test(written) || /\.class\.getName\(\)$/.test(written)) break;
    else if (/^"(?:-cp|-classpath|-p|--[a-z-]+(?:path|modules?|exports|opens|reads))"$/.test(written))
      takesValue = true;
    else if (isLiteral)
      options.push({ text: written.slice(1, -1), span: span(node.start + 1, node.end - 1) });
    else isWhole &&= /^"-(?:D|X[a-z]|XX:\w+=)/.test(written);
  }
  return { options, isWhole };
}
