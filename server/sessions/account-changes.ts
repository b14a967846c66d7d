// Brings changes of account to the users who are signed on.
import type { System } from './system.ts';

/** How soon what `typeball account` did is noticed. */
const LOOK_EVERY_MS = 1000;

export async function reloadAccounts({ roster, systemStore }: System): Promise<void> {
  const sessions = roster.sessions().filter(({ guest }) => !guest);
  const accounts = await systemStore.accountsOf(sessions.map(({ account }) => account.number));
  sessions.forEach((session, at) => {
    const account = accounts[at];
    if (account) session.account = account;
    else void session.leave('removed', 'YOUR ACCOUNT HAS BEEN REMOVED');
  });
  roster.accountsChanged();
}

export function watchAccounts(system: System): NodeJS.Timeout {
  async function look(): Promise<void> {
    if (!(await system.systemStore.changedElsewhere())) return;
    await reloadAccounts(system);
    await system.checkpointer.sweep();
  }
  const failed = (error: unknown): void => system.log.error({ error }, 'accounts could not be read');
  return setInterval(() => void look().catch(failed), LOOK_EVERY_MS);
}
