// A worker thread. One workspace is resident in it at a time. An exception here ends the thread, and the
// main thread then restores that one user's workspace on another.
import { parentPort, workerData } from 'node:worker_threads';
import type { Answer } from '../../interpreter/host/pause.ts';
import { Interpreter, type Snapshot } from '../../interpreter/interpreter.ts';
import { Controls } from './controls.ts';
import { Core } from './core.ts';
import { heapCheck } from './heap.ts';
import { storeThrough, type Surroundings, WorkerHost } from './host.ts';
import {
  type Arrival,
  type Circumstances,
  type Order,
  type Report,
  type Result,
  SMALL_BYTES,
  type WorkerOptions,
} from './protocol.ts';

interface Resident {
  readonly host: WorkerHost;
  readonly interpreter: Interpreter;
}

const options = workerData as WorkerOptions;
const controls = new Controls(options.controls);
const thread: Surroundings = {
  controls,
  core: new Core(options.core),
  store: storeThrough(options.hatch, controls),
  report,
  checkHeap: heapCheck(options.heapMegabytes),
};
let resident: Resident | undefined;

function report(message: Report): void {
  const bytes = 'snapshot' in message ? message.snapshot?.workspace : undefined;
  parentPort?.postMessage(message, bytes && bytes.length > SMALL_BYTES ? [bytes.buffer as ArrayBuffer] : []);
}

function admit(arrival: Arrival, circumstances: Circumstances): Resident {
  const host = new WorkerHost(thread, circumstances);
  const interpreter =
    arrival.kind === 'start'
      ? Interpreter.start(host, arrival.dialect, arrival.greeting)
      : arrival.kind === 'reopen'
        ? Interpreter.reopen(host, arrival.snapshot)
        : Interpreter.recover(host, arrival.dialect, arrival.snapshot);
  host.arriving = false;
  return { host, interpreter };
}

/** A small one is cut to size, since thousands of them are kept. */
function capture(interpreter: Interpreter): Snapshot {
  const { workspace, session } = interpreter.snapshot();
  return { workspace: workspace.length > SMALL_BYTES ? workspace : workspace.slice(), session };
}

function run({ host, interpreter }: Resident, answer: Answer): Result {
  const pause = interpreter.run(answer);
  const status = interpreter.status();
  const { cpu } = host;
  // After any other pause the same thread is likely to go on at once.
  const snapshot =
    pause.kind === 'keyboard' && status.bytes <= SMALL_BYTES ? capture(interpreter) : undefined;
  return { kind: 'paused', output: host.takeOutput(), pause, status, cpu, snapshot };
}

function obey(order: Order): Result {
  if (order.kind !== 'capture' && order.arrival) resident = admit(order.arrival, order.circumstances);
  if (!resident) throw new Error('An order came for a thread with no workspace.');
  if (order.kind === 'capture') return { kind: 'captured', snapshot: capture(resident.interpreter) };
  resident.host.begin(order.circumstances);
  if (order.kind === 'run') return run(resident, order.answer);
  return { kind: 'completed', names: resident.interpreter.completions(order.prefix) };
}

parentPort?.on('message', (order: Order) => report(obey(order)));
report({ kind: 'ready' });
