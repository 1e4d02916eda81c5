import { workerData } from 'node:worker_threads';
import type { Settings } from '../core/settings';
import { serve } from '../core/threads';
import { checkServiceOf } from './check-pool';
import { FileChecker } from './file-checker';

serve(checkServiceOf(new FileChecker(workerData as Settings)));
