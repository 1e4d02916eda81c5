import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { UserError } from '../../core/errors';
import type { Stop } from '../control/stops';
import { shortNameOf } from '../model/signatures';
import { throwableMessageOf, withCauses } from '../model/throwables';

/** VS Code shows the description and the stack trace, and not the inner exceptions. So the causes stand in both. */
export async function exceptionInfoOf(stop: Stop | undefined): Promise<Dap.ExceptionInfoResponse['body']> {
  if (!stop?.exception) throw new UserError('The JVM has not stopped at an exception.');
  const { thread, exception } = stop;
  const { heap } = thread.jvm;
  const chain: Dap.ExceptionDetails[] = [];
  for (const object of await withCauses(heap, exception.object)) {
    const { name, signature } = await heap.typeOf(object);
    const message = chain.length === 0 ? exception.message : await throwableMessageOf(thread, object);
    chain.push({ message, typeName: shortNameOf(signature), fullTypeName: name });
  }
  const causes = chain
    .slice(1)
    .map(
      ({ fullTypeName, message }) =>
        `Caused by: ${fullTypeName}${message === undefined ? '' : `: ${message}`}`,
    );
  const details = chain.reduceRight((inner, outer) => ({ ...outer, innerException: [inner] }));
  return {
    exceptionId: details.fullTypeName ?? '',
    description: exception.message,
    breakMode: exception.uncaught ? 'unhandled' : 'always',
    ...(causes.length > 0 && { details: { ...details, stackTrace: causes.join('\n') } }),
  };
}
