import { ALICE, startServer } from './server.ts';

/** A server on which Alice has typed these lines. */
export async function working(...lines) {
  const server = await startServer();
  const alice = await server.signOn(ALICE);
  await alice.setUp(...lines);
  return { server, alice };
}

/** Drops Alice's line, if it is given, and signs on again as soon as the server has noticed that it is gone. */
export async function redial(server, old?) {
  old?.drop();
  const line = await server.connect();
  line.greeting = await line.askUntil(')1001:ALICEKEY', /ALICE/);
  return line;
}
