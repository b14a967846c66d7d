// The kernels for grade and encode. sort-kernels.ts and digit-kernels.ts tell their arguments.
import { SideModule } from './side-module.ts';
import moduleBytes from './sort-kernels.ts?wasm';

const MODULE = new SideModule(moduleBytes);

export const GRADE_BY_RANKS = MODULE.byWidth('grade by ranks');
export const TALLY = MODULE.kernel('tally');
/** By 2 for a first pass, and 1 for a last. */
export const DISTRIBUTE = ['00', '01', '10', '11'].map((ends) => MODULE.kernel(`distribute ${ends}`));
export const DIGITS = MODULE.kernel('digits');
export const BINARY_DIGITS = MODULE.kernel('binary digits');
