import type { Option } from 'commander';
import { setting, wholeNumber } from './options.ts';

/** For the subcommands that store things. */
export const maxStorageOption = (): Option =>
  setting(
    '--max-storage <megabytes>',
    'the size of the database (default: as the server was last started)',
  ).argParser(wholeNumber(1));
