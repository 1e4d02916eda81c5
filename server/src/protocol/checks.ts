/** Checks files on disk and publishes their findings, in place of those of the last such check. */
export const checkPathsRequest = 'jdkLens/checkPaths';

export interface CheckPathsParams {
  readonly paths: readonly string[];
  /** Each checkout that is named here by its root gets only the findings that are new since this revision. */
  readonly revisions?: Readonly<Record<string, string>>;
  /** Of LSP's work-done progress. */
  readonly workDoneToken?: string;
}

export interface CheckPathsResult {
  readonly files: number;
  readonly errors: number;
  readonly others: number;
}

/** The checkouts of the window. */
export const checkoutsRequest = 'jdkLens/checkouts';

export interface CheckoutSummary {
  readonly root: string;
  readonly kind: 'jdk' | 'suite' | 'sources';
  readonly testRoots: readonly string[];
  readonly modules: readonly { readonly name: string; readonly folder: string }[];
}
