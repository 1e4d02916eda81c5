import { setTimeout as pause } from 'node:timers/promises';
import type { LanguageClient } from 'vscode-languageclient/node';
import { UserError } from '../../../server/src/core/errors';
import {
  testMethods,
  type QueryName,
  type TestAnswer,
  type TestQueries,
  type TestQuery,
} from '../../../server/src/protocol/tests';

const attempts = 4;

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
    const answer = await this.send(query, attempts);
    if ('error' in answer) throw new UserError(answer.error);
    return answer.value;
  }

  /** A server that dies is started again, and a run that is under way needs its answer all the same. */
  private async send<Name extends QueryName>(
    query: TestQuery<Name>,
    attemptsLeft: number,
  ): Promise<TestAnswer<Name>> {
    try {
      return await this.client.sendRequest<TestAnswer<Name>>(testMethods.query, query);
    } catch (error) {
      if (attemptsLeft <= 1) throw error;
      await pause(500);
      return this.send(query, attemptsLeft - 1);
    }
  }
}
