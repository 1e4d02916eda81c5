// The line of a hover that tells since when a class or a member is API.
import type { Context } from '../checkout/language';
import { UserError } from '../core/errors';
import { isWithin } from '../core/paths';
import { primitiveDescriptors } from '../java/compiled/descriptors';
import type { ClassSymbol, MemberSymbol } from '../java/model/symbols';
import { erasure, type JavaType } from '../java/model/types';
import type { ApiHistory, Presence } from '../since/history/history';
import { historyPlace, openHistory } from '../since/history/open';
import { firstOf, lastOf, oldestRelease } from '../since/history/releases';
import { releasesInWords } from '../since/wording';

/** Gives nothing for what the history does not know. */
export function historyOf(
  { checkout, settings }: Context,
  symbol: ClassSymbol | MemberSymbol,
): string | undefined {
  const place = historyPlace(checkout, settings.apiHistory);
  const owner = 'owner' in symbol ? symbol.owner : symbol;
  if (place === undefined || isWithin(checkout.resolve('test'), owner.place.file)) return undefined;
  try {
    const history = openHistory(checkout, place);
    const presence = presenceOf(history, symbol, owner.binaryName ?? '');
    if (!presence) return undefined;
    const first = firstOf(presence.present);
    if (first === undefined) return `Not in the API up to JDK ${lastOf(history.source.releases)}.`;
    const preview = presence.preview === 0 ? '' : ` A preview in ${releasesInWords(presence.preview)}.`;
    return `In the API since JDK ${first}${first === oldestRelease ? ' or earlier' : ''}.${preview}`;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function presenceOf(
  history: ApiHistory,
  symbol: ClassSymbol | MemberSymbol,
  owner: string,
): Presence | undefined {
  const ofType = history.ofType(owner);
  if (ofType.present === 0 || !['public', 'protected'].includes(symbol.access)) return undefined;
  if (!('owner' in symbol)) return ofType;
  if (symbol.isVariable) return history.ofMember(owner, { name: symbol.name, parameters: '', returns: '' });
  const isConstructor = symbol.declaration.kind === 'constructor';
  const descriptors = [...symbol.parameters, symbol.type].map(descriptorOf);
  const returns = descriptors.pop();
  // The constructor of an inner class has a parameter that its source does not show.
  if (returns === undefined || descriptors.includes(undefined) || (isConstructor && symbol.owner.outer))
    return undefined;
  const parameters = `(${descriptors.join('')})`;
  return history.ofMember(
    owner,
    isConstructor ? { name: '<init>', parameters, returns: 'V' } : { name: symbol.name, parameters, returns },
  );
}

function descriptorOf(type: JavaType): string | undefined {
  const erased = erasure(type);
  if (erased.kind === 'primitive') return primitiveDescriptors.get(erased.name);
  if (erased.kind === 'class') return erased.symbol.binaryName && `L${erased.symbol.binaryName};`;
  const element = erased.kind === 'array' ? descriptorOf(erased.element) : undefined;
  return element && `[${element}`;
}
