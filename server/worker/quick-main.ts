// The quick thread. It runs batches of typed lines, and keeps nothing from one line to the next.
import { parentPort } from 'node:worker_threads';
import type { QuickLine, QuickOutcomes } from './protocol.ts';
import { runQuickLine } from './quick-line.ts';

const answer = (outcomes: QuickOutcomes): void => parentPort?.postMessage(outcomes);

parentPort?.on('message', (lines: readonly QuickLine[]) => answer(lines.map(runQuickLine)));
answer([]);
