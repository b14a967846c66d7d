// From APL source to a stored workspace, by typing it at an interpreter as a user would.
import { fail } from '../../interpreter/errors/errors.ts';
import type { Host } from '../../interpreter/host/host.ts';
import type { Storage } from '../../interpreter/host/storage.ts';
import { Interpreter } from '../../interpreter/interpreter.ts';
import { INSTALLATION } from '../tables/access.ts';

/** ⎕PW is saved with a workspace, and at this width every function lists without folding. */
const WIDTH = 80;
const MEMORY = 2 ** 24;
/** What )OWNER tells. The clock stands still, so that the same source always gives the same bytes. */
const CREATED = Date.UTC(2026, 11, 20, 12);

const NO_STORAGE = new Proxy({} as Storage, { get: () => () => fail('NO_DEVICE') });

function hostFor(print: Host['print']): Host {
  return {
    user: { account: INSTALLATION, name: '', port: 0, operator: false, guest: false, memory: MEMORY },
    terminal: { code: 0, hasAplCharacters: true, width: WIDTH },
    storage: NO_STORAGE,
    alert: new Int32Array(1),
    takeSignal: () => undefined,
    print,
    prefer: () => undefined,
    reserve: () => true,
    now: () => CREATED,
    momentOf: () => fail('SYSTEM'),
    usage: () => ({ signedOn: CREATED, cpu: 0, keyed: 0, cpuBefore: 0, connectedBefore: 0 }),
  };
}

/** Gives the stored form. Source only defines things, so anything that it prints is a mistake in it. */
export function workspaceFromSource(source: string): Uint8Array {
  let printed = '';
  const host = hostFor((text) => (printed += text));
  const interpreter = Interpreter.start(host, 'APLSF', 'none');
  let pause = interpreter.run({ kind: 'resume' });
  for (const text of source.split(/\r?\n/)) {
    pause = interpreter.run({ kind: 'line', text });
    if (printed) throw new Error(`APL source printed this at "${text}":\n${printed}`);
  }
  if (pause.kind !== 'keyboard' || pause.purpose !== 'immediate' || pause.request.prompt === '')
    throw new Error('APL source ends inside a definition or a quotation.');
  return interpreter.snapshot().workspace;
}
