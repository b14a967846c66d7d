// Times and durations, as the server prints them.
import { APL360_REPLIES, type Moment } from '../../interpreter/dialects/replies.ts';

export function momentOf(time: number): Moment {
  const date = new Date(time);
  const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()] as const;
  return [...day, date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds()];
}

/** The server's own reports are APL\360's, whatever the dialect: `16.33.05 12/20/26`. */
export const stampOf = (time: number): string => APL360_REPLIES.stamp(momentOf(time));

export const durationOf = (milliseconds: number): string => APL360_REPLIES.duration(milliseconds);
