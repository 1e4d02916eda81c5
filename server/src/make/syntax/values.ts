import type { Checkout } from '../../checkout/checkout';
import type { Completion, Hover, Link } from '../../checkout/language';
import { isControlVariable } from '../../core/control-variables';
import type { Finding } from '../../core/finding';
import { checkKeywords } from './keyword-checks';
import { completeKeywords, hoverKeywords, linkKeywords } from './keyword-features';
import { checkSelection, linkSelection, type Reader } from './selection';
import { completeSelection } from './selection-completion';
import { hoverSelection } from './selection-hover';

// The features for the bare value of TEST, JTREG, GTEST, MICRO or TEST_OPTS. Spans and offsets count in `text`.

export function checkValue(
  checkout: Checkout,
  variable: string,
  text: string,
  reader: Reader = 'runner',
): Finding[] {
  if (isControlVariable(variable)) return checkKeywords(checkout, variable, text);
  return variable === 'TEST' ? checkSelection(checkout, text, reader) : [];
}

export function completeValue(
  checkout: Checkout,
  variable: string,
  text: string,
  offset: number,
): Completion[] {
  if (isControlVariable(variable)) return completeKeywords(checkout, variable, text, offset);
  return variable === 'TEST' ? completeSelection(checkout, text, offset) : [];
}

export function hoverValue(
  checkout: Checkout,
  variable: string,
  text: string,
  offset: number,
  reader: Reader = 'runner',
): Hover | undefined {
  if (isControlVariable(variable)) return hoverKeywords(checkout, variable, text, offset);
  return variable === 'TEST' ? hoverSelection(checkout, text, offset, reader) : undefined;
}

export function linkValue(
  checkout: Checkout,
  variable: string,
  text: string,
  reader: Reader = 'runner',
): Link[] {
  if (isControlVariable(variable)) return linkKeywords(checkout, text);
  return variable === 'TEST' ? linkSelection(checkout, text, reader) : [];
}
