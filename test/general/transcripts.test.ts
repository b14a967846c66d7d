import path from 'node:path';
import { testTranscripts } from '../support/transcript.ts';

testTranscripts(path.join(import.meta.dirname, 'transcripts'));
