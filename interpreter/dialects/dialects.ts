// The table of dialects.
import { MANUAL_DEBUGGING, TOPS20_DEBUGGING } from './debugging.ts';
import { MANUAL_DEFINITION, TOPS20_DEFINITION } from './definition.ts';
import type { Dialect } from './dialect.ts';
import { APL360_LAYOUT, APLSF_LAYOUT, TOPS20_LAYOUT } from './layout.ts';
import { APL360_RANDOM, APLSF_RANDOM } from './random.ts';
import { APL360_REPLIES, APLSF_REPLIES, TOPS20_REPLIES } from './replies.ts';
import { MANUAL_REPORTS, TOPS20_REPORTS } from './reports.ts';

export const APLSF: Dialect = {
  name: 'APLSF',
  language: 'classic',
  origin: 1,
  wholeFuzz: 1e-7,
  largest: 2 ** 127,
  signedResidue: true,
  transposeReverses: true,
  ordersCharacters: true,
  tolerance: 1e-13,
  hasNumberTypes: false,
  isLenient: true,
  fetchesLate: false,
  showsListInParentheses: false,
  showsListAfterAssignment: false,
  quotedLineBreak: '\r\n',
  allowsUnsetResult: false,
  allowsRepeatedNames: false,
  listsNothingAsLine: true,
  continuesClear: false,
  spacesStops: false,
  lampHoldsLine: true,
  emptyReplies: 'blanks',
  readsScalarLines: false,
  groupsInOrderOfEntry: true,
  missingLibrary: 'NO_DIRECTORY',
  erasesPendent: true,
  editingKeepsControls: false,
  reportsCopiesFully: true,
  takesAnyOrigin: false,
  attentionDeletesLine: false,
  escapeAborts: false,
  reportsAttention: true,
  iBeams: 'APLSF',
  outOfRange: 'DOMAIN',
  namesAnswerInVectors: false,
  countsFaultyLineFromHeader: false,
  executedListGivesFirst: false,
  mostDigits: 18,
  mostWidth: 390,
  numbersErrors: true,
  errorWords: {},
  random: APLSF_RANDOM,
  layout: APLSF_LAYOUT,
  replies: APLSF_REPLIES,
  reports: MANUAL_REPORTS,
  debugging: MANUAL_DEBUGGING,
  definition: MANUAL_DEFINITION,
  copiesInDefinition: true,
  warnsOfErasedSuspension: false,
  erasesNothing: false,
  alwaysTellsMode: true,
};

/** DEC's own program, APLSF 2(435) for TOPS-20, where it does not do as its manual and APLSF do. */
export const TOPS20: Dialect = {
  ...APLSF,
  name: 'TOPS20',
  errorWords: { NOT_SAVED: 'WS NOT SAVED, THIS WORKSPACE IS' },
  replies: TOPS20_REPLIES,
  reports: TOPS20_REPORTS,
  debugging: TOPS20_DEBUGGING,
  definition: TOPS20_DEFINITION,
  allowsRepeatedNames: true,
  listsNothingAsLine: false,
  warnsOfErasedSuspension: true,
  erasesNothing: true,
  alwaysTellsMode: false,
  tolerance: 1.13686404e-13,
  hasNumberTypes: true,
  emptyReplies: 'prompted',
  readsScalarLines: true,
  outOfRange: 'RANGE',
  namesAnswerInVectors: true,
  countsFaultyLineFromHeader: true,
  executedListGivesFirst: true,
  random: { ...APLSF_RANDOM, leastLink: 0 },
  layout: TOPS20_LAYOUT,
};

export const APL360: Dialect = {
  name: 'APL360',
  language: 'classic',
  origin: 1,
  wholeFuzz: 1e-13,
  largest: 16 ** 63,
  signedResidue: false,
  transposeReverses: false,
  ordersCharacters: false,
  tolerance: 1e-13,
  hasNumberTypes: false,
  isLenient: false,
  fetchesLate: true,
  showsListInParentheses: true,
  showsListAfterAssignment: true,
  quotedLineBreak: '\r',
  allowsUnsetResult: true,
  allowsRepeatedNames: true,
  listsNothingAsLine: false,
  continuesClear: true,
  spacesStops: true,
  lampHoldsLine: false,
  emptyReplies: 'bare',
  readsScalarLines: false,
  groupsInOrderOfEntry: false,
  missingLibrary: 'IMPROPER_LIBRARY',
  erasesPendent: false,
  editingKeepsControls: true,
  reportsCopiesFully: false,
  takesAnyOrigin: false,
  attentionDeletesLine: true,
  escapeAborts: true,
  reportsAttention: false,
  iBeams: 'APL360',
  outOfRange: 'DOMAIN',
  namesAnswerInVectors: false,
  countsFaultyLineFromHeader: false,
  executedListGivesFirst: false,
  mostDigits: 16,
  mostWidth: 130,
  numbersErrors: false,
  errorWords: {
    ATTENTION: 'INTERRUPT',
    SYSTEM_NAME: 'SYNTAX ERROR',
    PARAMETER: 'INCORRECT COMMAND',
    SI_DAMAGE: 'SI DAMAGE',
    LINE_LENGTH: 'RESEND',
    NOT_SAVED: 'NOT SAVED, THIS WS IS',
    NO_ROOM: 'NO SPACE',
    WS_QUOTA: 'NOT SAVED, WS QUOTA USED UP',
  },
  random: APL360_RANDOM,
  layout: APL360_LAYOUT,
  replies: APL360_REPLIES,
  reports: MANUAL_REPORTS,
  debugging: MANUAL_DEBUGGING,
  definition: MANUAL_DEFINITION,
  copiesInDefinition: false,
  warnsOfErasedSuspension: false,
  erasesNothing: false,
  alwaysTellsMode: true,
};

/**
 * The dialect of Brown's thesis, which takes APL\360 for its standard. The thesis is followed where it says
 * or shows otherwise.
 */
export const GENERAL: Dialect = {
  ...APL360,
  name: 'GENERAL',
  language: 'general',
  origin: 0,
  quotedLineBreak: '\r\n',
  allowsUnsetResult: false,
  allowsRepeatedNames: false,
  takesAnyOrigin: true,
  signedResidue: true,
  transposeReverses: true,
  layout: { ...APLSF_LAYOUT, numeral: (number, digits) => APL360_LAYOUT.numeral(number, digits) },
};

export const DIALECTS: readonly Dialect[] = [APLSF, TOPS20, APL360, GENERAL];

export const DEFAULT_DIALECT = APLSF;

/** Finds a dialect by its name, in either case. `APL\360` is accepted too. */
export function dialectNamed(name: string): Dialect | undefined {
  const wanted = name.toUpperCase().replace('\\', '');
  return DIALECTS.find((dialect) => dialect.name === wanted);
}
