// Which workspace is the active one, and since when.
import { version } from '../../package.json';
import { DEFAULT_DIALECT, dialectNamed } from '../dialects/dialects.ts';
import { clearSettings } from '../dialects/settings.ts';
import type { Host } from '../host/host.ts';
import type { Machine } from './machine.ts';
import { Workspace } from './workspace.ts';

export const RELEASE = version;

export function clearWorkspace(host: Host, dialect: string): Workspace {
  const { account, port } = host.user;
  const history = { createdAt: host.now(), creator: account, port, release: RELEASE, connected: 0, cpu: 0 };
  return new Workspace(clearSettings(dialectNamed(dialect) ?? DEFAULT_DIALECT, host.terminal.width), history);
}

export function makeActive(machine: Machine, workspace: Workspace, password = ''): void {
  const { host, session } = machine;
  const clock = { since: host.now(), cpuSince: host.usage().cpu };
  session.active = { password, passwordChosen: false, consents: new Set(), lineage: {}, ...clock };
  // Otherwise a stranger's program could have its way through a clear workspace, or one of the user's own.
  if (!machine.typed) workspace.stranger ??= machine.stranger;
  machine.activate(workspace);
}

/** Brings the times that )TIME tells up to date. */
export function updateTimes({ host, session: { active }, workspace }: Machine): void {
  const { history } = workspace;
  const [now, { cpu }] = [host.now(), host.usage()];
  workspace.history = {
    ...history,
    // The clock can be put back, and release 1.0 saved some workspaces with a negative CPU time.
    connected: Math.max(0, history.connected + now - active.since),
    cpu: Math.max(0, Math.max(0, history.cpu) + cpu - active.cpuSince),
  };
  active.since = now;
  active.cpuSince = cpu;
}
