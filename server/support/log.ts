// The server's log, which goes to standard error. It never holds a key, or anything that a user typed.
import pino, { type Logger } from 'pino';
import { prettyFactory } from 'pino-pretty';
import { withSourcePlaces } from './source-maps.ts';
import type { BackgroundWriter } from './standard-streams.ts';

export type Log = Logger;

/** A `readable` log is for a terminal; any other has one JSON object a line. */
export function createLog(level: string, writer: BackgroundWriter, readable: boolean): Log {
  const format = readable
    ? prettyFactory({ singleLine: true, translateTime: 'SYS:HH:MM:ss' })
    : (line: string) => line;
  const log = pino(
    { level, base: undefined, serializers: { error: pino.stdSerializers.err } },
    { write: (line) => writer.write(format(withSourcePlaces(line))) },
  );
  writer.onRecovery = (lines) => log.warn({ lines }, 'the log could not be written, and lines were dropped');
  return log;
}
