import { parentPort, workerData } from 'node:worker_threads';
import { formatFromQueue, type Queue } from './prettier-queue.js';

void formatFromQueue(workerData as Queue).then((result) => parentPort?.postMessage(result));
