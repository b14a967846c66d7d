// The log goes to standard error. It never holds a key, or anything that a user typed.
import pino, { type Logger } from 'pino';
import pretty from 'pino-pretty';

export type Log = Logger;

/** If nobody reads the log, lines past this are dropped: the server must not wait for it. */
const BACKLOG_BYTES = 4 * 2 ** 20;

export function createLog(level: string): Log {
  const destination = process.stderr.isTTY
    ? pretty({ destination: 2, singleLine: true, translateTime: 'SYS:HH:MM:ss' })
    : pino.destination({ dest: 2, sync: false, maxLength: BACKLOG_BYTES });
  return pino({ level, base: undefined, serializers: { error: pino.stdSerializers.err } }, destination);
}
