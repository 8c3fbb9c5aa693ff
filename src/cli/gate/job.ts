// What each thread of `lce verify --jobs` runs.
import { serveJob } from '../../verify/gate/jobs.js';
import { verifyCommand } from './subject.js';

await serveJob(verifyCommand);
