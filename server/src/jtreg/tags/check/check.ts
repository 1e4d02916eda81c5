import type { Context } from '../../../checkout/language';
import type { Finding } from '../../../core/finding';
import { testsOf } from '../../finder/tests';
import { report } from '../rules';
import { folderOf, subjectsOf, type Subject } from '../subject';
import { checkActions } from './actions';
import { checkCopies } from './copies';
import { checkFile } from './files';
import type { Findings } from './findings';
import { checkLibraries } from './libraries';
import { checkLostTags } from './lost-tags';
import { checkNearMisses } from './near-misses';
import { checkRelease } from './releases';
import { checkRequires } from './requires';
import { checkSubstitutions } from './substitutions';
import { checkTags } from './tags';
import { checkTargets } from './targets';
import { checkUnseen } from './unseen';
import { checkVmOptions } from './vm-options';
import { checkWhiteBox } from './whitebox';

const maxFindings = 1000;

export function check(context: Context): Finding[] {
  const findings: Finding[] = [];
  for (const finding of allFindings(context)) {
    if (findings.length === maxFindings) {
      const message = `This file has more than the limit of ${maxFindings} findings. The rest are left out.`;
      return [...findings, report('jtreg/too-many-findings', finding.span, message)];
    }
    findings.push(finding);
  }
  return findings;
}

function* allFindings(context: Context): Findings {
  const folder = folderOf(context);
  if (!folder) return;
  const subjects = subjectsOf(context);
  const tests = testsOf(context.checkout, context.document);
  yield* checkUnseen(context, folder, tests);
  yield* checkNearMisses(context);
  yield* checkFile(context, tests);
  const seen = new Set(tests.map(({ description }) => description?.anchor.start));
  for (const subject of subjects) {
    // An open comment is being typed, and will be seen. Faults in one that stays unseen harm no run.
    const { anchor, comment } = subject.description;
    if (seen.has(anchor.start) || !comment.closed) yield* checkDescription(subject);
  }
}

const declarationChecks = [checkTags, checkLostTags, checkLibraries, checkRequires];
const actionChecks = [
  checkActions,
  checkTargets,
  checkSubstitutions,
  checkVmOptions,
  checkRelease,
  checkCopies,
  checkWhiteBox,
];

function* checkDescription(subject: Subject): Findings {
  for (const each of declarationChecks) yield* each(subject);
  if (!subject.framework) for (const each of actionChecks) yield* each(subject);
}
