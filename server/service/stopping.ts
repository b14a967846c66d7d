// The ways in which the operating system, or npm, asks a server to stop.

const SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'] as const;
const LOOK_FOR_PARENT_MS = 250;

/** `stop` may be called more than once. */
export function onStopRequest(stop: (cause: string) => void): void {
  for (const signal of SIGNALS) process.on(signal, () => stop(signal));
  // npm passes a signal only to its shell, which may die of it and leave the server running unseen.
  if (process.env.npm_lifecycle_event !== 'start') return;
  const parent = process.ppid;
  setInterval(() => process.ppid !== parent && stop('npm start ended'), LOOK_FOR_PARENT_MS).unref();
}
