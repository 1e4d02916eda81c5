import type { Checkout } from '../../checkout/checkout';
import { fileOf } from '../../core/test-id';
import { actionsOf } from '../../jtreg/finder/actions';
import { testsOfFile } from '../../jtreg/finder/list';

/** The types of action, such as `driver`, that these jtreg tests write out. */
export function actionTypesOf(checkout: Checkout, ids: readonly string[]): string[] {
  const wanted = new Set(ids);
  const types = new Set<string>();
  for (const file of new Set(ids.map(fileOf))) {
    for (const { name, description } of testsOfFile(checkout, checkout.resolve(file))) {
      if (wanted.has(name)) for (const { type } of actionsOf(description)) types.add(type.text);
    }
  }
  return [...types];
}
