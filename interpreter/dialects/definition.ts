// Each dialect's rules for defining a function.

export interface DefinitionRules {
  /** Whether a bad request on the opening line leaves the function open. */
  readonly opensDespiteError: boolean;
  /** Whether a bad number or an unknown system name is refused as it is typed, or when its line runs. */
  readonly refusesUnreadable: boolean;
  /** Whether a function can be closed with no lines, and be defined. */
  readonly definesEmpty: boolean;
  /** Whether a label can be used twice. The first counts. */
  readonly allowsLabelTwice: boolean;
  /** Whether a function's own name can be one of its locals or labels. */
  readonly allowsOwnName: boolean;
  /** Whether a line number is cut to three decimals. Otherwise it can have four, and more are an error. */
  readonly cutsLineNumbers: boolean;
  /** Whether a full header starts an existing function afresh, or is a DEFN ERROR. */
  readonly redefines: boolean;
}

export const MANUAL_DEFINITION: DefinitionRules = {
  opensDespiteError: false,
  refusesUnreadable: false,
  definesEmpty: true,
  allowsLabelTwice: false,
  allowsOwnName: true,
  cutsLineNumbers: false,
  redefines: true,
};

export const TOPS20_DEFINITION: DefinitionRules = {
  opensDespiteError: true,
  refusesUnreadable: true,
  definesEmpty: false,
  allowsLabelTwice: true,
  allowsOwnName: false,
  cutsLineNumbers: true,
  redefines: false,
};
