// The options of one side of a connection, by RFC 1143's rules, which keep negotiation from looping.
// The server never withdraws an option, so it needs only part of that RFC's states.

type State = 'asked' | 'on' | 'off';

export class OptionStates {
  /** Holds the options that the server is willing to have on. */
  private readonly states = new Map<number, State>();

  constructor(
    private readonly send: (agree: boolean, option: number) => void,
    tolerated: readonly number[] = [],
  ) {
    for (const option of tolerated) this.states.set(option, 'off');
  }

  ask(option: number): void {
    this.states.set(option, 'asked');
    this.send(true, option);
  }

  is(option: number, state: State): boolean {
    return this.states.get(option) === state;
  }

  /** The client has said DO or WILL (`wanted`), or DONT or WONT. */
  received(wanted: boolean, option: number): void {
    const state = this.states.get(option);
    if (state === undefined) return wanted ? this.send(false, option) : undefined;
    const next = wanted ? 'on' : 'off';
    this.states.set(option, next);
    if (state !== 'asked' && state !== next) this.send(wanted, option);
  }
}
