// A worker thread. One workspace is resident in it at a time. An exception here ends the thread, and the
// main thread then restores that one user's workspace on another.
import { parentPort, workerData } from 'node:worker_threads';
import type { Answer } from '../../interpreter/host/pause.ts';
import { Interpreter, type Snapshot } from '../../interpreter/interpreter.ts';
import { LockTable } from '../../libraries/locks/lock-table.ts';
import { Controls } from './controls.ts';
import { CoreMemory } from './core.ts';
import { heapCheck } from './heap.ts';
import { remoteStore, WorkerHost, type WorkerServices } from './host.ts';
import {
  type Result,
  type SessionContext,
  SMALL_BYTES,
  type WorkerMessage,
  type WorkerOptions,
  type WorkerRequest,
  type WorkspaceLoad,
} from './protocol.ts';

interface Resident {
  readonly host: WorkerHost;
  readonly interpreter: Interpreter;
}

const options = workerData as WorkerOptions;
const controls = new Controls(options.controls);
const thread: WorkerServices = {
  controls,
  core: new CoreMemory(options.core),
  locks: new LockTable(options.locks),
  store: remoteStore(options.channel, controls),
  report,
  checkHeap: heapCheck(options.heapMegabytes),
};
let resident: Resident | undefined;

function report(message: WorkerMessage): void {
  const bytes = 'snapshot' in message ? message.snapshot?.workspace : undefined;
  parentPort?.postMessage(message, bytes && bytes.length > SMALL_BYTES ? [bytes.buffer as ArrayBuffer] : []);
}

function loadWorkspace(load: WorkspaceLoad, context: SessionContext): Resident {
  const host = new WorkerHost(thread, context);
  const interpreter =
    load.kind === 'start'
      ? Interpreter.start(host, load.dialect, load.greeting)
      : load.kind === 'reopen'
        ? Interpreter.reopen(host, load.snapshot)
        : Interpreter.recover(host, load.dialect, load.snapshot);
  host.loading = false;
  return { host, interpreter };
}

/** A small snapshot is copied into a buffer of its own size, since thousands of them are kept. */
function capture(interpreter: Interpreter): Snapshot {
  const { workspace, session } = interpreter.snapshot();
  return { workspace: workspace.length > SMALL_BYTES ? workspace : workspace.slice(), session };
}

function run({ host, interpreter }: Resident, answer: Answer): Result {
  const pause = interpreter.run(answer);
  const status = interpreter.status();
  const cpu = host.end();
  // After any other pause the same thread is likely to go on at once.
  const snapshot =
    pause.kind === 'keyboard' && status.bytes <= SMALL_BYTES ? capture(interpreter) : undefined;
  return { kind: 'paused', output: host.output.take(), pause, status, cpu, snapshot };
}

function handle(request: WorkerRequest): Result {
  if (request.kind !== 'capture' && request.load) resident = loadWorkspace(request.load, request.context);
  if (!resident) throw new Error('A request came for a thread with no workspace.');
  if (request.kind === 'capture') return { kind: 'captured', snapshot: capture(resident.interpreter) };
  resident.host.begin(request.context);
  if (request.kind === 'run') return run(resident, request.answer);
  resident.host.end();
  return { kind: 'completed', names: resident.interpreter.completions(request.prefix) };
}

parentPort?.on('message', (request: WorkerRequest) => report(handle(request)));
report({ kind: 'ready' });
