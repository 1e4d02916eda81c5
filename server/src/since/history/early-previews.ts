import { only, type Releases } from './releases';

const tree = 'com/sun/source/tree';
const model = 'javax/lang/model';

const visitors = (method: string): string[] =>
  [`${tree}/TreeVisitor`, 'com/sun/source/util/TreeScanner', 'com/sun/source/util/SimpleTreeVisitor'].map(
    (type) => `${type}#${method}`,
  );

/** Before JDK 17, the history does not mark every preview API. A member is `Type#name`. */
const features: readonly { releases: readonly number[]; elements: readonly string[] }[] = [
  {
    // Switch expressions
    releases: [12, 13],
    elements: [
      `${tree}/BreakTree#getValue`,
      `${tree}/CaseTree#getExpressions`,
      `${tree}/CaseTree#getBody`,
      `${tree}/CaseTree#getCaseKind`,
      `${tree}/CaseTree$CaseKind`,
      `${tree}/SwitchExpressionTree`,
      `${tree}/YieldTree`,
      `${tree}/Tree$Kind#SWITCH_EXPRESSION`,
      `${tree}/Tree$Kind#YIELD`,
      ...visitors('visitSwitchExpression'),
      ...visitors('visitYield'),
    ],
  },
  {
    // Text blocks
    releases: [13, 14],
    elements: ['stripIndent', 'translateEscapes', 'formatted'].map((name) => `java/lang/String#${name}`),
  },
  {
    // Records, and patterns for instanceof
    releases: [14, 15],
    elements: [
      'java/lang/Record',
      'java/lang/Class#isRecord',
      'java/lang/Class#getRecordComponents',
      'java/lang/annotation/ElementType#RECORD_COMPONENT',
      'java/lang/reflect/RecordComponent',
      'java/lang/runtime/ObjectMethods',
      `${model}/element/RecordComponentElement`,
      `${model}/element/ElementKind#RECORD`,
      `${model}/element/ElementKind#RECORD_COMPONENT`,
      `${model}/element/ElementKind#BINDING_VARIABLE`,
      `${model}/element/ElementVisitor#visitRecordComponent`,
      `${model}/element/TypeElement#getRecordComponents`,
      `${model}/util/AbstractElementVisitor14`,
      `${model}/util/ElementKindVisitor14`,
      `${model}/util/ElementScanner14`,
      `${model}/util/SimpleElementVisitor14`,
      `${model}/util/ElementFilter#recordComponentsIn`,
      `${model}/util/ElementKindVisitor6#visitTypeAsRecord`,
      `${model}/util/Elements#recordComponentFor`,
      `${tree}/PatternTree`,
      `${tree}/BindingPatternTree`,
      `${tree}/InstanceOfTree#getPattern`,
      `${tree}/Tree$Kind#RECORD`,
      `${tree}/Tree$Kind#BINDING_PATTERN`,
      `${tree}/TreeVisitor#visitBindingPattern`,
    ],
  },
  { releases: [14, 15, 16], elements: ['jdk/jshell/Snippet$SubKind#RECORD_SUBKIND'] },
  {
    // Sealed classes
    releases: [15, 16],
    elements: [
      'java/lang/Class#isSealed',
      'java/lang/Class#permittedSubclasses',
      `${model}/element/Modifier#SEALED`,
      `${model}/element/Modifier#NON_SEALED`,
      `${model}/element/TypeElement#getPermittedSubclasses`,
      `${tree}/ClassTree#getPermitsClause`,
    ],
  },
];

const byElement = new Map(
  features.flatMap(({ releases, elements }) => {
    const set = releases.reduce((all, release) => all | only(release), 0);
    return elements.map((element) => [element, set]);
  }),
);

export function earlyPreviewsOf(element: string): Releases {
  return byElement.get(element) ?? 0;
}
