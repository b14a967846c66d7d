// The active workspace's name and password.
import { fail } from '../errors/errors.ts';
import {
  isSamePlace,
  parseWorkspaceName,
  prefixesFor,
  PRIVATE,
  protectionCode,
  WORKSPACE_EXTENSION,
  WORKSPACE_PROTECTION,
  type WorkspaceName,
} from '../files/names.ts';
import type { Place } from '../host/storage.ts';
import type { Machine } from '../machine/machine.ts';
import type { Identity } from '../machine/workspace.ts';
import { setting } from './arguments.ts';

export function nameOf(machine: Machine, identity = machine.workspace.identity, protection = ''): string {
  const { settings, host } = machine;
  if (!identity) return 'CLEAR WS';
  const { library, name, extension, device } = identity;
  const full =
    (device ? `${device}:` : '') +
    name +
    (extension === WORKSPACE_EXTENSION ? '' : `.${extension}`) +
    protection;
  const { replies } = settings.dialect;
  return library === host.user.account ? replies.ownName(library, full) : replies.foreignName(library, full);
}

/** The protection code with a blank before it, if )WSID is to show one. */
function shownProtection({ workspace: { identity }, session, settings }: Machine): string {
  const { showsProtection } = settings.dialect.replies;
  const { stored } = session.active;
  const known = stored && isSamePlace(stored, identity) ? stored : undefined;
  const protection = identity?.protection ?? known?.protection;
  if (protection === undefined || showsProtection === 'never') return '';
  const usual = /^CONTINUE\d*$/.test(identity?.name ?? '') ? PRIVATE : WORKSPACE_PROTECTION;
  const isShown = protection !== usual || (showsProtection === 'loaded' && known?.wasLoaded);
  return isShown ? ` ${protectionCode(protection)}` : '';
}

export function workspaceNameIn(argument: string, machine: Machine, takesNames = false): WorkspaceName {
  const given = parseWorkspaceName(argument, machine.host.user, prefixesFor(machine, 'workspace'));
  return given.rest.length > 0 && !takesNames ? fail('PARAMETER') : given;
}

/**
 * Completes a workspace's name. Missing parts come from the active workspace if no name was given, and
 * otherwise from the defaults.
 */
export function identityFor(given: WorkspaceName, { workspace, host }: Machine): Identity | undefined {
  const base = given.name === undefined ? workspace.identity : undefined;
  const name = given.name ?? base?.name;
  const isPlaced = given.device !== undefined || given.library !== undefined;
  const device = isPlaced ? given.device : base?.device;
  if (device === 'TTY' || device === 'LPT') fail('DEVICE_MODE');
  if (name === undefined) return undefined;
  return {
    device: device === 'DSK' ? undefined : device,
    library: given.library ?? (isPlaced ? undefined : base?.library) ?? host.user.account,
    name,
    extension: given.extension ?? base?.extension ?? WORKSPACE_EXTENSION,
    protection: given.protection ?? base?.protection,
    startsUp: given.startsUp ?? base?.startsUp,
  };
}

export const placeOf = ({ library, name, extension }: Place): Place => ({ library, name, extension });

export const identify = setting(
  (machine) => nameOf(machine, machine.workspace.identity, shownProtection(machine)),
  (argument, machine) => {
    const given = workspaceNameIn(argument, machine);
    machine.workspace.identity = identityFor(given, machine) ?? fail('PARAMETER');
    machine.workspace.formerName = undefined;
    if (given.password !== undefined)
      Object.assign(machine.session.active, { password: given.password, passwordChosen: true });
  },
);

export const password = setting(
  ({ session }) => `-${session.active.password}`,
  (argument, machine) => {
    const { password } = /^[-:]/.test(argument) ? workspaceNameIn(argument, machine) : fail('PARAMETER');
    Object.assign(machine.session.active, { password, passwordChosen: true });
  },
);
