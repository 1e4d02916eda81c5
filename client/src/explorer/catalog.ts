import type { LanguageClient } from 'vscode-languageclient/node';
import {
  testMethods,
  type QueryName,
  type TestAnswer,
  type TestQueries,
  type TestQuery,
} from '../../../server/src/protocol/tests';
import { UserError } from '../../../server/src/text/errors';

/** The server's catalog of one checkout. */
export class RemoteCatalog {
  constructor(
    private readonly client: LanguageClient,
    readonly root: string,
  ) {}

  async ask<Name extends QueryName>(
    name: Name,
    ...args: Parameters<TestQueries[Name]>
  ): Promise<Awaited<ReturnType<TestQueries[Name]>>> {
    const query: TestQuery<Name> = { root: this.root, name, args };
    const answer = await this.client.sendRequest<TestAnswer<Name>>(testMethods.query, query);
    if ('error' in answer) throw new UserError(answer.error);
    return answer.value;
  }
}
