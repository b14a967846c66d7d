// The kernels that move items by lists of integers. index-kernels.ts tells their arguments.
import moduleBytes from './index-kernels.ts?wasm';
import { SideModule } from './side-module.ts';

const MODULE = new SideModule(moduleBytes);

export const FURTHEST = MODULE.kernel('furthest');
export const AS_INTEGERS = MODULE.kernel('as integers');
export const GATHER = MODULE.byWidth('gather');
export const SCATTER = MODULE.byWidth('scatter');
export const GATHER_CELLS = MODULE.kernel('gather cells');
export const SCATTER_CELLS = MODULE.kernel('scatter cells');
export const ROTATE_ITEMS = MODULE.byWidth('rotate items');
export const ROTATE_ROWS = MODULE.kernel('rotate rows');
