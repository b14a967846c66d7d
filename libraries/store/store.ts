// The store: the one entry point to users' libraries of workspaces and files.
import type { Database } from 'better-sqlite3';
import * as opening from '../files/opening.ts';
import * as reels from '../files/reels.ts';
import * as transfers from '../files/transfers.ts';
import * as wholeFiles from '../files/whole-files.ts';
import type { QuotaOf } from '../tables/contents.ts';
import { StoreContext } from '../tables/context.ts';
import { asAplError } from '../tables/tables.ts';
import * as wholeWorkspaces from '../workspaces/whole-workspaces.ts';
import * as workspaces from '../workspaces/workspaces.ts';
import * as directory from './directory.ts';
import { install } from './install.ts';
import * as maintenance from './maintenance.ts';

/**
 * Everything that can be done to the libraries. Arguments and results are plain data and refusals are
 * AplErrors, so any of it can be called from another thread.
 */
export class Store {
  readonly checkSave = this.operation(workspaces.checkSave);
  readonly stagePiece = this.operation(workspaces.stagePiece);
  readonly abandonPieces = this.operation(workspaces.abandonPieces);
  readonly finishSave = this.operation(workspaces.finishSave);
  readonly openWorkspace = this.operation(workspaces.openWorkspace);
  readonly readPiece = this.operation(workspaces.readPiece);
  readonly putWorkspace = this.operation(wholeWorkspaces.putWorkspace);

  readonly list = this.operation(directory.list);
  readonly drop = this.operation(directory.drop);
  readonly discard = this.operation(directory.discard);
  readonly rename = this.operation(directory.rename);

  readonly createDirect = this.operation(opening.createDirect);
  readonly open = this.operation(opening.open);
  readonly restart = this.operation(opening.restart);
  readonly abandon = this.operation(opening.abandon);
  readonly close = this.operation(opening.close);

  readonly readBytes = this.operation(transfers.readBytes);
  readonly writeBytes = this.operation(transfers.writeBytes);
  readonly readRecord = this.operation(transfers.readRecord);
  readonly writeRecord = this.operation(transfers.writeRecord);
  readonly recordSizes = this.operation(transfers.recordSizes);
  readonly lengthOf = this.operation(transfers.lengthOf);
  readonly writerOf = this.operation(transfers.writerOf);
  readonly guard = this.operation(transfers.guard);

  readonly reel = this.operation(reels.reel);
  readonly readReel = this.operation(reels.readReel);
  readonly writeReel = this.operation(reels.writeReel);

  readonly recover = this.operation(maintenance.recover);
  readonly release = this.operation(maintenance.release);
  readonly removeAccount = this.operation(maintenance.removeAccount);
  readonly usage = this.operation(maintenance.usage);
  readonly install = this.operation(install);
  readonly putText = this.operation(wholeFiles.putText);
  readonly getText = this.operation(wholeFiles.getText);
  readonly sweep = this.operation((context) => context.sweep());

  private readonly context: StoreContext;

  constructor(db: Database, quotaOf: QuotaOf) {
    this.context = new StoreContext(db, quotaOf);
  }

  private operation<Arguments extends unknown[], Result>(
    work: (context: StoreContext, ...given: Arguments) => Result,
  ): (...given: Arguments) => Result {
    return (...given) => {
      try {
        return work(this.context, ...given);
      } catch (error) {
        throw asAplError(error);
      }
    };
  }
}
