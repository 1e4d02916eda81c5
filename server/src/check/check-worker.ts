import { workerData } from 'node:worker_threads';
import type { Settings } from '../core/settings';
import { serve } from '../core/threads';
import { checkServiceOf, type CheckService } from './check-pool';
import { FileChecker } from './file-checker';

const service = checkServiceOf(new FileChecker(workerData as Settings));
let last: ReturnType<CheckService['check']> = Promise.resolve({ findings: [] });

serve<CheckService>({
  list: service.list,
  // What a batch reads is noted for the whole thread, so the next one waits for its end.
  check: (...args) => (last = last.then(() => service.check(...args))),
});
