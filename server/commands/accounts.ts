// The operator's commands on accounts. They are silent when they work, as in APL\360.
import { accountName, type AccountSettings, isAccountNumber } from '../../accounts/account.ts';
import { hashKey, isKey } from '../../accounts/keys.ts';
import { LAST_PUBLIC_LIBRARY } from '../../interpreter/dialects/replies.ts';
import { fail } from '../../interpreter/errors/errors.ts';
import { reloadAccounts } from '../sessions/account-changes.ts';
import type { CommandHandler } from '../sessions/system.ts';
import { partsOf } from './arguments.ts';

const ADD = /^(\d+)\s+([^\s:]+)(?:\s*:\s*(\S+))?\s+([¯-]?\d{1,9})(?:\s+(\d{1,9}))?$/;

function accountIn(argument: string): number {
  const number = Number(partsOf(argument, /^(\d+)$/)[0]);
  return isAccountNumber(number) ? number : fail('IMPROPER_LIBRARY');
}

/** )ADD. The quota is added to what the account has. The CPU limit is in seconds, and 0 lifts it. */
export const add: CommandHandler = async (argument, { system }) => {
  const [digits, typedName, key, quota, seconds] = partsOf(argument, ADD);
  // APL\360 had to be told of each public library. Here they all exist.
  if (Number(digits) >= 1 && Number(digits) <= LAST_PUBLIC_LIBRARY) return;
  const number = accountIn(digits);
  const name = accountName(typedName) ?? fail('PARAMETER');
  if (key !== '' && !isKey(key)) fail('PARAMETER');
  const keyHash = key === '' ? undefined : await hashKey(key);

  const old = await system.systemStore.account(number);
  const terms = {
    name,
    keyHash: keyHash ?? old?.keyHash ?? null,
    workspaces: Math.max(0, (old?.workspaces ?? 0) + Number(quota.replace('¯', '-'))),
    ...(seconds === '' ? {} : { cpuLimit: 1000 * Number(seconds) }),
  } satisfies Partial<AccountSettings>;
  const done = old
    ? await system.systemStore.changeAccount(number, terms)
    : (await system.systemStore.addAccounts([{ number, ...terms }])).length === 0;
  if (!done) fail('NUMBER_IN_USE');
  if (system.roster.isInUse(number)) await reloadAccounts(system);
};

export const remove: CommandHandler = async (argument, { system }) => {
  const number = accountIn(argument);
  if (system.roster.isInUse(number)) fail('NUMBER_IN_USE');
  if (!(await system.systemStore.removeAccount(number))) fail('IMPROPER_LIBRARY');
  void system.checkpointer.sweep();
};

export const lock =
  (locked: boolean): CommandHandler =>
  async (argument, { system }) => {
    if (!(await system.systemStore.changeAccount(accountIn(argument), { locked }))) fail('IMPROPER_LIBRARY');
  };
