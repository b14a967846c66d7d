// Telnet's numbers (RFC 854 and the RFC of each option).

export const Command = {
  /** The lowest, from RFC 1184. */
  EOF: 236,
  SE: 240,
  NOP: 241,
  DM: 242,
  BRK: 243,
  IP: 244,
  AO: 245,
  AYT: 246,
  EC: 247,
  EL: 248,
  GA: 249,
  SB: 250,
  WILL: 251,
  WONT: 252,
  DO: 253,
  DONT: 254,
  IAC: 255,
} as const;

export const Option = { BINARY: 0, ECHO: 1, SGA: 3, TIMING_MARK: 6, TTYPE: 24, NAWS: 31 } as const;

export const TerminalType = { IS: 0, SEND: 1 } as const;

export type Verb = 'will' | 'wont' | 'do' | 'dont';
