// APL's errors: their table, and the exception that carries one.

/** Every error, with its APLSF number and words. A dialect may reword one or leave the number out. */
export const ERRORS = {
  IMPROPER_LIBRARY: [0, 'IMPROPER LIBRARY REFERENCE'],
  WS_NOT_FOUND: [1, 'WS NOT FOUND'],
  FILE_NOT_FOUND: [1, 'WS NOT FOUND'],
  SYSTEM: [2, 'SYSTEM ERROR'],
  WS_FULL: [3, 'WS FULL'],
  SYSTEM_NAME: [4, 'NOT A VALID SV IDENTIFIER'],
  DEFN: [5, 'DEFN ERROR'],
  LABEL: [6, 'LABEL ERROR'],
  SYNTAX: [7, 'SYNTAX ERROR'],
  INDEX: [8, 'INDEX ERROR'],
  RANK: [9, 'RANK ERROR'],
  LENGTH: [10, 'LENGTH ERROR'],
  VALUE: [11, 'VALUE ERROR'],
  RANGE: [12, 'RANGE ERROR'],
  SI_DAMAGE: [13, 'POSSIBLE SI DAMAGE'],
  DEPTH: [14, 'DEPTH ERROR'],
  DOMAIN: [15, 'DOMAIN ERROR'],
  UNBALANCED: [16, 'UNBALANCED DELIMITER'],
  EDIT: [17, 'EDIT ERROR'],
  ATTENTION: [18, 'ATTENTION SIGNALED'],
  NO_DEVICE: [19, 'DEVICE DOES NOT EXIST'],
  DEVICE_BUSY: [20, 'DEVICE NOT AVAILABLE'],
  COMMAND: [21, 'INCORRECT COMMAND'],
  PARAMETER: [22, 'INCORRECT PARAMETER'],
  WS_LOCKED: [23, 'WS LOCKED'],
  NOT_GROUPED: [24, 'NOT GROUPED, NAME IN USE'],
  EXECUTE: [25, 'EXECUTE ERROR'],
  OPEN_DEFINITION: [26, 'NOT WITH OPEN DEFINITION'],
  NUMBER_IN_USE: [27, 'NUMBER IN USE'],
  PROTECTION: [31, 'PROTECTION FAILURE'],
  FILE_BUSY: [32, 'FILE BEING MODIFIED'],
  NO_DIRECTORY: [39, 'NO SUCH DIRECTORY'],
  NO_ROOM: [41, 'NO ROOM ON THIS FILE STRUCTURE OR QUOTA EXCEEDED'],
  WS_QUOTA: [41, 'NO ROOM ON THIS FILE STRUCTURE OR QUOTA EXCEEDED'],
  MESSAGE_LENGTH: [46, 'MESSAGE TOO LONG'],
  EDIT_LENGTH: [47, 'LINE TOO LONG TO EDIT'],
  LINE_LENGTH: [48, 'INPUT LINE TOO LONG'],
  DAMAGED: [49, 'FILE CONTAINS A DAMAGED WS'],
  NO_CORE: [53, 'NOT ENOUGH CORE AVAILABLE'],
  DEVICE_MODE: [56, 'INCORRECT MODE FOR DEVICE'],
  NOT_WORKSPACE: [57, 'FILE DOES NOT CONTAIN A WORKSPACE'],
  IO: [58, 'I/O ERROR'],
  FILE_EXISTS: [59, 'FILE ALREADY EXISTS WITH GIVEN NAME'],
  NOT_SAVED: [60, 'WS NOT SAVED, THIS WS IS'],
  RENAME: [61, 'RENAME ERROR'],
  IMPROPER_DEVICE: [62, 'NOT A PROPER DEVICE'],
  CHARACTER: [63, 'CHARACTER ERROR'],
  NO_CHANNEL: [64, 'CHANNEL NOT ASSIGNED'],
  BOTH_WAYS: [65, 'CANNOT DO BOTH INPUT AND OUTPUT'],
  NO_INPUT: [66, 'CANNOT INPUT FROM FILE'],
  NO_OUTPUT: [67, 'CANNOT OUTPUT TO FILE'],
  FILE_LOCKED: [68, 'FILE LOCKED'],
  NOT_DIRECT: [69, 'FILE FORMAT NOT DIRECT ACCESS'],
  NOT_INTERNAL: [70, 'FILE FORMAT NOT INTERNAL SEQUENTIAL'],
  IMPROPER_MODE: [71, 'IMPROPER MODE OR SOFTWARE CHECKSUM ERROR'],
  DEVICE: [72, 'DEVICE ERROR'],
  DEVICE_DATA: [73, 'DEVICE DATA ERROR'],
  BLOCK_SIZE: [74, 'BLOCK TOO BIG'],
  END_OF_TAPE: [78, 'END OF TAPE'],
  ILLEGAL_HERE: [79, 'SYSTEM FUNCTION ILLEGAL IN EXECUTE OR IMMEDIATE MODE'],
  RETURN: [80, 'RETURN TO CALLER'],
  DEADLOCK: [90, 'DEADLOCK ERROR'],
  SIGNALED: [500, 'ERROR SIGNALED'],
} as const;

export type ErrorKind = keyof typeof ERRORS;

export class AplError extends Error {
  /** Where in the line the caret goes, if not under the operation that was running. */
  column: number | undefined;
  /** What ⎕SIGNAL puts in place of the table's number and words. */
  signaled: { readonly number: number; readonly text: string } | undefined;

  constructor(
    readonly kind: ErrorKind,
    /** Text that follows the error's words in the report. */
    readonly detail = '',
  ) {
    super(`${ERRORS[kind][1]} ${detail}`.trim());
  }

  get number(): number {
    return this.signaled?.number ?? ERRORS[this.kind][0];
  }
}

export function fail(kind: ErrorKind, detail?: string): never {
  throw new AplError(kind, detail);
}

export function failAt(column: number, kind: ErrorKind, detail?: string): never {
  throw Object.assign(new AplError(kind, detail), { column });
}
