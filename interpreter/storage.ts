// What is kept outside the active workspace, as one user sees it. A refusal is thrown as an AplError.

/** A workspace's place: a public library (1 to 999) or an account's own, and a name in it. */
export interface Place {
  readonly library: number;
  readonly name: string;
  readonly extension: string;
}

export interface WorkspaceAccess {
  /** Empty for none. */
  readonly password: string;
  /** The command was typed, so an operator's powers apply. */
  readonly fromKeyboard: boolean;
}

export interface SaveOptions extends WorkspaceAccess {
  /** Where it is not given, a workspace keeps the protection that it has. */
  readonly protection?: number;
  /** False gives NOT_SAVED if there is a workspace of that name already. */
  readonly replace: boolean;
}

export interface StoredWorkspace {
  readonly bytes: Uint8Array;
  readonly savedAt: number;
  readonly protection: number;
  /** Protection 6: the user may run its functions, but not read them. */
  readonly runOnly: boolean;
}

export interface LockRequest {
  readonly locks: readonly { readonly file: number; readonly lock: number; readonly shared: boolean }[];
}

export interface Storage {
  /** Gives the time of the save, once it is durable. */
  saveWorkspace(place: Place, bytes: Uint8Array, options: SaveOptions): number;
  loadWorkspace(place: Place, access: WorkspaceAccess): StoredWorkspace;
  /** Silent where there is none. For autosaves. */
  discardWorkspace(place: Place): void;
}
