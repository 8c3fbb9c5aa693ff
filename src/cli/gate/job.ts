// What each thread of `lce verify --jobs` runs.
import { serveJob } from '../../verify/index.js';
import { verifyCommand } from './verify-command.js';

await serveJob(verifyCommand);
