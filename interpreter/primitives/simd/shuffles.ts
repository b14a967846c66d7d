// The kernels that move items within vectors. shuffle-kernels.ts tells their arguments.
import moduleBytes from './shuffle-kernels.ts?wasm';
import { SideModule } from './side-module.ts';

const MODULE = new SideModule(moduleBytes);

export const TRANSPOSE = MODULE.byWidth('transpose');
export const COMPRESS_DENSE = MODULE.byWidth('compress');
