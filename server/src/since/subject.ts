import type { Context } from '../checkout/language';
import type { Document } from '../core/document';
import { UserError } from '../core/errors';
import type { Finding } from '../core/finding';
import { span } from '../core/span';
import { LimitError } from '../java/model/resolver';
import { outlineOf } from '../java/syntax/outline';
import type { CheckerTest } from './checker';
import { checkerTestOf } from './checker';
import { apiOf, type FileApi } from './file-api';
import { historyPlace, openHistory } from './history/open';
import { report } from './rules';
import { apiPlaceOf, ignoring } from './scope';

/** What every feature starts from: the API that a document declares. */
export interface Subject {
  readonly document: Document;
  readonly api: FileApi;
  /** A test of the checkout runs the JDK's checker on the module. Unpacked sources count as checked by its first version. */
  readonly checker: Pick<CheckerTest, 'isStrict'> | undefined;
  readonly isChecked: (element: { readonly scope: string }) => boolean;
}

/** Without a history that can be used, it gives the finding that says so. */
export function subjectOf(context: Context): { subject?: Subject; obstacle?: Finding } {
  const { document, checkout, settings } = context;
  const place = apiPlaceOf(checkout, document.path);
  if (!place) return {};
  const isIgnored = ignoring(checkout, settings, place.module.name);
  const obstacle = (rule: Parameters<typeof report>[0], message: string): { obstacle?: Finding } =>
    isIgnored(place.packageName) ? {} : { obstacle: report(rule, span(0), message) };
  const remedy =
    'Name a JDK home, a ct.sym or a symbols folder with jdkLens.since.apiHistory or --api-history.';
  const source = historyPlace(checkout, settings.apiHistory);
  if (source === undefined) {
    return obstacle(
      'since/incomplete-history',
      `These sources have no API history, so @since is not checked. ${remedy}`,
    );
  }
  // A source past a limit throws here, and so is not taken for a fault of the history.
  outlineOf(document);
  try {
    const api = apiOf(context, place, openHistory(checkout, source));
    const checker =
      checkout.kind === 'sources' ? { isStrict: false } : checkerTestOf(checkout, place.module.name);
    return {
      subject: { document, api, checker, isChecked: ({ scope }) => !api.skipped && !isIgnored(scope) },
    };
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof LimitError) throw error;
    const problem = `The API history at ${source} cannot be used, so @since is not checked. ${error.message}`;
    return obstacle('since/unusable-history', `${problem} ${remedy}`);
  }
}
