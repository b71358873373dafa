import { workerData } from 'node:worker_threads';
import { Team } from '../linalg/team.js';

const { invitation, thread, threads } = workerData;
new Team(invitation, thread, threads).serve();
