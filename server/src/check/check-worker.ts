import { parentPort, workerData } from 'node:worker_threads';
import type { Settings } from '../core/settings';
import { handOf, type WorkerRequest } from './check-pool';
import { FileChecker } from './file-checker';

const hand = handOf(new FileChecker(workerData as Settings));

parentPort?.on('message', (request: WorkerRequest) => {
  const answer = 'list' in request ? hand.list(request.list) : hand.check(request.check);
  void answer.then((value) => parentPort?.postMessage(value));
});
