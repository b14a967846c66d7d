// What an account is, and what its number and name may be. Times are in milliseconds.

/** What an operator can set for an account. */
export interface AccountSettings {
  readonly name: string;
  /** Null where the account has no key. */
  readonly keyHash: string | null;
  readonly operator: boolean;
  readonly locked: boolean;
  /** How many workspaces it may store, besides CONTINUE. */
  readonly workspaces: number;
  /** How much it may store, in workspaces and files. */
  readonly bytes: number;
  /** The size of its active workspace. */
  readonly memory: number;
  /** The CPU time allowed for each line that is typed, or 0 for no limit. */
  readonly cpuLimit: number;
  readonly dialect: string;
}

/** An account's CPU time and connect time to date. */
export interface Times {
  readonly cpu: number;
  readonly connected: number;
}

export interface Account extends AccountSettings, Times {
  readonly number: number;
  /** The last session ended by saving CONTINUE, so the next begins by loading it. */
  readonly resumes: boolean;
}

export const MEGABYTE = 2 ** 20;

/** The number that guests go by. Lower ones are public libraries, and higher ones are accounts. */
export const GUEST_NUMBER = 1000;
/** A PDP-10 word, so that every account can be written as [project,programmer]. */
export const HIGHEST_NUMBER = 2 ** 36 - 1;
/** APL\360 allowed 11. */
export const LONGEST_NAME = 32;

export const DEFAULT_ACCOUNT_SETTINGS: Omit<AccountSettings, 'name' | 'keyHash'> = {
  operator: false,
  locked: false,
  workspaces: 100,
  bytes: 512 * MEGABYTE,
  memory: 256 * MEGABYTE,
  cpuLimit: 0,
  dialect: 'APLSF',
};

/** Anyone can be a guest, so a guest gets less of the machine. */
export const GUEST: Account = {
  ...DEFAULT_ACCOUNT_SETTINGS,
  number: GUEST_NUMBER,
  name: 'GUEST',
  keyHash: null,
  workspaces: 0,
  bytes: 0,
  memory: 32 * MEGABYTE,
  cpuLimit: 60_000,
  cpu: 0,
  connected: 0,
  resumes: false,
};

export const isAccountNumber = (number: number): boolean =>
  Number.isInteger(number) && number > GUEST_NUMBER && number <= HIGHEST_NUMBER;

/** The name in capitals. Undefined if it is too long, or holds anything unprintable, since other users see it. */
export function accountName(text: string): string | undefined {
  const name = text.normalize().trim().toUpperCase();
  return /^[^\p{C}\p{Zl}\p{Zp}]+$/u.test(name) && [...name].length <= LONGEST_NAME ? name : undefined;
}
