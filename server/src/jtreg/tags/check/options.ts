import type { Fix } from '../../../core/edit';
import { span, type Span } from '../../../core/span';
import { nearest } from '../../../core/suggest';
import { optionOf, type Action, type ActionOption } from '../../finder/actions';
import { deletion, fix, insertion } from '../edits';
import { report } from '../rules';
import { optionInfoOf, takesValue, type ActionInfo, type OptionInfo } from '../table';
import { listed, misspelt, type Findings } from './findings';
import { isQualifiedName } from './tags';

/** Checks the `/options` of an action, all but whether their files exist. */
export function* checkOptions(action: Action, { options }: ActionInfo): Findings {
  const type = action.type.text;
  for (const option of action.options) {
    const { name } = option;
    const info = optionInfoOf(type, name.text);
    if (!info) {
      yield* unknownOption(action, option, options);
    } else if (optionOf(action, name.text) === option || isTooLong(option)) {
      yield* checkValue(option, info);
      if (info.excludes && optionOf(action, info.excludes)) {
        const message = `/${name.text} does not go with /${info.excludes}, so jtreg rejects this test.`;
        yield report('jtreg/bad-option', wholeOf(option), message, [removal(option)]);
      }
      if (info.needsOtherVm && !optionOf(action, 'othervm')) {
        const message = `/${name.text} needs /othervm, so jtreg rejects this test.`;
        yield report('jtreg/needs-othervm', name.span, message, [addOtherVm(action)]);
      }
    }
  }
}

export function addOtherVm({ type }: Action): Fix {
  return fix('Add /othervm', insertion(type.span.end, '/othervm'));
}

function wholeOf({ name, value }: ActionOption): Span {
  return span(name.span.start, (value ?? name).span.end);
}

function removal(option: ActionOption): Fix {
  const { start, end } = wholeOf(option);
  return fix(`Remove /${option.name.text}`, deletion(start - 1, end));
}

function* unknownOption(action: Action, option: ActionOption, known: readonly OptionInfo[]): Findings {
  const { name } = option;
  const type = action.type.text;
  const names = known.map((each) => each.name);
  const previous = action.options[action.options.indexOf(option) - 1];
  let advice =
    names.length > 0 ? `It takes ${listed(names.map((each) => `/${each}`))}.` : 'It takes no options.';
  if (previous?.value && optionInfoOf(type, previous.name.text)?.value === 'file')
    advice = `A / ends the value of /${previous.name.text}, so its file must lie beside the test.`;
  const [, stem = '', digits] = /^([a-z]+):?(\d+)$/.exec(name.text) ?? [];
  const meant = names.includes(stem) ? `${stem}=${digits}` : nearest(name.text, names);
  const toMain = type === 'driver' && optionInfoOf('main', name.text) ? [runAsMain(action, '')] : [];
  const at = name.text === '' ? span(name.span.start - 1, name.span.end) : name.span;
  const problem = `${type} has no option /${name.text}, so jtreg rejects this test.`;
  yield misspelt('jtreg/unknown-option', at, problem, meant, advice, [...toMain, removal(option)]);
}

export function runAsMain({ type }: Action, options: string): Fix {
  return fix(`Change to main${options}`, { span: type.span, text: `main${options}` });
}

const maxInt = 2 ** 31 - 1;

/** The finder reads every timeout, even one that a later one replaces, and dies of one that is no `int`. */
function isTooLong({ name, value }: ActionOption): boolean {
  return name.text === 'timeout' && Number(value?.text) > maxInt;
}

function* checkValue(option: ActionOption, info: OptionInfo): Findings {
  const { name, value } = option;
  const wanted = wantedValue(info, value?.text);
  if (wanted === undefined) return;
  const message = `/${name.text} takes ${wanted}, so jtreg rejects this test.`;
  const fixes =
    value && !takesValue(info) ? [fix('Remove the value', deletion(name.span.end, value.span.end))] : [];
  const at = value?.text ? value.span : wholeOf(option);
  yield misspelt('jtreg/bad-option', at, message, value && meantValue(info, value.text), '', fixes);
}

/** What an option takes, if that is not what it has. */
function wantedValue({ value: kind }: OptionInfo, value: string | undefined): string | undefined {
  if (typeof kind !== 'string') {
    const fits = value !== '' && kind.includes(value ?? '');
    return fits ? undefined : `only ${listed(kind.filter(Boolean).map((each) => `=${each}`))}`;
  }
  switch (kind) {
    case 'ignored':
      return undefined;
    case 'none':
      return value === undefined ? undefined : 'no value';
    case 'seconds':
      return /^[-+]?\d+$/.test(value ?? '') && Math.abs(Number(value)) <= maxInt
        ? undefined
        : 'a whole number of seconds, as in /timeout=300';
    case 'module':
      return isQualifiedName(value ?? '') ? undefined : 'the name of a module after =';
    default:
      return value && value !== '=' ? undefined : `a ${kind} after =`;
  }
}

function meantValue({ value: kind }: OptionInfo, value: string): string | undefined {
  if (typeof kind !== 'string') return nearest(value, kind.filter(Boolean));
  const [, amount, unit = ''] = /^(\d{1,5})(s|m|h)(?:ec|in)?$/.exec(value) ?? [];
  return kind === 'seconds' && amount ? String(Number(amount) * 60 ** 'smh'.indexOf(unit)) : undefined;
}
