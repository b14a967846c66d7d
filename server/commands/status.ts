// )STATUS: a table of the sessions, with what each is doing and using.
import { withoutControls } from '../../interpreter/characters/codes.ts';
import type { Session } from '../sessions/session.ts';
import type { CommandHandler } from '../sessions/system.ts';
import { durationOf } from '../support/clock.ts';
import { columns } from '../support/columns.ts';
import { kilobytesOf } from '../worker/core.ts';
import { noArgument } from './arguments.ts';

const HEADINGS = [
  'PORT',
  'ACCOUNT',
  'NAME',
  'STATE',
  'CONNECTED',
  'CPU',
  'KB',
  'LOCKS',
  'WORKSPACE',
  'FUNCTION',
  'FROM',
];

const PURPOSES = { immediate: 'IDLE', definition: 'EDITING', input: 'INPUT' };
const WAITS = { command: 'COMMAND', delay: 'DELAY', lock: 'ENQ', turn: 'READY', off: 'LEAVING' };

function stateOf({ leaving, wait: { pause }, job, output }: Session): string {
  if (leaving) return 'LEAVING';
  if (pause) return pause.kind === 'keyboard' ? PURPOSES[pause.purpose] : WAITS[pause.kind];
  return output.congested ? 'PRINTING' : job.running ? 'RUNNING' : 'READY';
}

function rowOf(session: Session): (string | number)[] {
  const { port, account, job, usage, system, terminal } = session;
  return [
    port.label,
    account.number,
    account.name,
    stateOf(session),
    durationOf(Date.now() - usage.signedOn),
    durationOf(job.supervisor.cpu.total),
    kilobytesOf(job.workspace.bytes),
    system.locks.statusOf(session.id).held,
    withoutControls(job.workspace.status?.workspace ?? ''),
    withoutControls(job.workspace.status?.running ?? ''),
    terminal.address,
  ];
}

export const status: CommandHandler = (argument, { system: { roster, scheduler, shutdown } }) => {
  noArgument(argument);
  const sessions = roster.sessions();
  const megabytes = (kilobytes: number): number => Math.ceil(kilobytes / 1024);
  const core = `${megabytes(scheduler.core.used)} OF ${megabytes(scheduler.core.limit)} MB OF CORE`;
  const summary = `${sessions.length} ON, ${scheduler.pool.size} THREADS, ${core}`;
  return [...columns(HEADINGS, sessions.map(rowOf)), summary, shutdown.notice].filter(Boolean);
};
