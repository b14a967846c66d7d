// The user that `typeball run` runs as.
import { MEGABYTE } from '../../accounts/account.ts';
import type { User } from '../../interpreter/host/host.ts';

/** The machine is their own, so they may have more memory than an account has. */
export const LOCAL_USER: User = {
  account: 1001,
  name: 'USER',
  port: 1,
  operator: false,
  guest: false,
  memory: 1024 * MEGABYTE,
};
