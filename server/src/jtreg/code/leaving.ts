// Ways in which `main` ends that jtreg takes for something else than was meant.
import { span } from '../../core/span';
import { ancestorOf, fieldOf, partsOf } from '../../java/syntax/member-tree';
import type { Findings } from '../tags/check/findings';
import { onlyPrints } from './conditions';
import { report } from './rules';
import { simpleNameOf } from './source-facts';
import type { Site, TestCode } from './test-code';

export function* checkLeaving(code: TestCode): Findings {
  const runs = code.runs.filter(({ type }) => type === 'main' || type === 'driver');
  if (runs.length === 0) return;
  // jtreg's own wrapper passes with the code 95 and fails with 97, and old tests use those.
  // A class that starts itself as a child reports to its parent by an exit code.
  if (code.shows('jtreg/exit-in-test') && !code.has(/Process|\bexec\(|SecurityManager/g)) {
    const exits = code.offsetsOf(/\bSystem\.exit\(/g, /System\.exit\((?=\s*-?\d+\s*\))(?!9[57]\))/y);
    for (const site of code.sitesAt(exits, 'method_invocation')) {
      if (ownMethodOf(code, site) === undefined) continue;
      const message =
        'jtreg takes any exit for a fault of the test, and loses its cause. Throw an exception to fail, and return to pass.';
      yield report('jtreg/exit-in-test', site.node, message);
      break;
    }
  }
  if (
    code.shows('jtreg/system-check-in-code') &&
    runs.some(({ subject }) => !subject.requirement.names(/^os\.(?:family|name)$/))
  )
    yield* checkSystemCheck(code);
}

/** Gives the name of the method around a node, if the test's own class declares it. */
function ownMethodOf(code: TestCode, { node, typer }: Site): string | undefined {
  const method = ancestorOf(node, 'method_declaration', 'lambda_expression');
  const symbol = method?.type === 'method_declaration' ? typer.scopes.memberOf(method) : undefined;
  return symbol?.owner.name === simpleNameOf(code.document.path) ? symbol.name : undefined;
}

const asksForSystem = /"os\.name"|Platform\.is(?:Windows|Linux|OSX|Aix)\(|OSInfo\.getOSType\(/g;

function* checkSystemCheck(code: TestCode): Findings {
  const starts = [...code.offsetsOf(asksForSystem)];
  for (const site of code.sitesAt(
    starts.map((start) => (code.document.text[start] === '"' ? start - 1 : start)),
    'if_statement',
    'local_variable_declaration',
  )) {
    const { node } = site;
    if (node.parent?.parent?.type !== 'method_declaration' || ownMethodOf(code, site) !== 'main') continue;
    const statements = partsOf(node.parent);
    const name = code.textOf(fieldOf(fieldOf(node, 'declarator'), 'name'));
    const check = name === '' ? node : statements[statements.indexOf(node) + 1];
    const condition = fieldOf(check, 'condition');
    const branch = fieldOf(check, 'consequence');
    const steps = branch?.type === 'block' ? partsOf(branch) : branch ? [branch] : [];
    const isFirst = statements
      .slice(0, statements.indexOf(node))
      .every((each) => each.type === 'local_variable_declaration' || onlyPrints(code, each));
    const onlyReturns =
      steps.at(-1)?.type === 'return_statement' && steps.slice(0, -1).every((each) => onlyPrints(code, each));
    const asks =
      name === '' ? code.textOf(condition).search(asksForSystem) >= 0 : code.textOf(condition).includes(name);
    if (!check || !condition || !isFirst || !onlyReturns || !asks) continue;
    const message =
      'On some systems main returns at once, so the test is reported as passed where it did not run. Use @requires os.family.';
    yield report('jtreg/system-check-in-code', span(check.start, condition.end), message);
  }
}
