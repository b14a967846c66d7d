// Asking the user's consent. A workspace runs with the rights of whoever loads it, so one that is another
// user's must ask at the keyboard before it drops, writes over, renames or reprotects anything that is the
// user's own.
import { LAST_PUBLIC_LIBRARY } from '../dialects/replies.ts';
import { fail } from '../errors/errors.ts';
import type { Place } from '../host/storage.ts';
import type { Context } from '../machine/context.ts';
import { fullName, isSamePlace } from './names.ts';

const ACTS = ['DROP', 'WRITE OVER', 'RENAME', 'CHANGE THE PROTECTION OF'] as const;
type Act = (typeof ACTS)[number];

/** The most files that one question names. */
const MOST_NAMED = 8;

const keyOf = (act: Act, place: Place): string => `${act} ${place.library} ${fullName(place)}`;

/** Records that the workspace made this file, so that it may change it without asking. */
export function noteCreation(place: Place, { stranger, consents }: Context): void {
  if (stranger !== undefined) for (const act of ACTS) consents.add(keyOf(act, place));
}

function isUsersOwn(place: Place, context: Context): boolean {
  const { storage, user } = context.host;
  if (place.library !== user.account && place.library > LAST_PUBLIC_LIBRARY) return false;
  const entry = storage.list(place.library, false).find((each) => isSamePlace(each, place));
  if (!entry) noteCreation(place, context);
  return entry?.own ?? false;
}

function described(places: readonly Place[], { host, settings }: Context): string {
  const names = places
    .slice(0, MOST_NAMED)
    .map((place) =>
      place.library === host.user.account
        ? fullName(place)
        : settings.dialect.replies.foreignName(place.library, fullName(place)),
    );
  const more = places.length - names.length;
  return names.join(' ') + (more > 0 ? ` AND ${more} MORE` : '');
}

/**
 * Asks the user if need be, and fails with PROTECTION on a no. A yes lasts as long as the workspace is
 * active.
 */
export function requireConsent(act: Act, places: readonly Place[], context: Context): void {
  const { stranger, consents } = context;
  if (stranger === undefined || context.typed) return;
  const unasked = places.filter((place) => !consents.has(keyOf(act, place)));
  const own = unasked.filter((place) => isUsersOwn(place, context));
  if (own.length > 0) {
    const question = `A WORKSPACE OF USER ${stranger} IS ABOUT TO ${act} YOUR ${described(own, context)}`;
    if (!context.confirm(`${question}\nALLOW IT? (YES OR NO) `)) fail('PROTECTION');
  }
  for (const place of unasked) consents.add(keyOf(act, place));
}

/** Renames a file, after asking if need be. With the two places the same, it changes only the protection. */
export function renameWithConsent(
  from: Place,
  to: Place,
  protection: number | undefined,
  context: Context,
): void {
  if (!isSamePlace(from, to)) requireConsent('RENAME', [from], context);
  if (protection !== undefined) requireConsent('CHANGE THE PROTECTION OF', [from], context);
  context.host.storage.rename(from, to, protection);
}
