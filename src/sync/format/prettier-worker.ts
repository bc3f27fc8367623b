import { parentPort, workerData } from 'node:worker_threads';
import { takeShare, type Job } from './prettier-share.js';

void takeShare(workerData as Job).then((share) => parentPort?.postMessage(share));
