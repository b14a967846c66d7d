// The tables that hold the libraries, as a list of migrations.

/** In order. What has been released never changes: a change to the tables is a new item. */
export const LIBRARY_MIGRATIONS: readonly string[] = [
  `
  -- What a workspace or file holds. A name is switched from one content to another in a single step.
  CREATE TABLE contents (
    id     INTEGER PRIMARY KEY AUTOINCREMENT,
    -- staged: a workspace still arriving. dead: no name leads here, and it waits to be swept.
    state  TEXT NOT NULL CHECK (state IN ('staged', 'live', 'dead')),
    -- The account whose quota it counts against, if any, and by how much.
    payer  INTEGER,
    bytes  INTEGER NOT NULL,
    -- Of a workspace, an ASCII file or a binary file, in bytes.
    length INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  CREATE INDEX contents_by_payer ON contents (payer);
  CREATE INDEX dead_contents ON contents (id) WHERE state = 'dead';

  -- Pieces of a workspace, pages of an ASCII or binary file, values of an internal or direct-access
  -- file, or the blocks and marks of a reel.
  CREATE TABLE records (
    content INTEGER NOT NULL,
    number  INTEGER NOT NULL,
    words   INTEGER NOT NULL,
    data    BLOB NOT NULL,
    PRIMARY KEY (content, number)
  ) STRICT;

  CREATE TABLE catalog (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    library    INTEGER NOT NULL,
    name       TEXT NOT NULL,
    extension  TEXT NOT NULL,
    -- 1 for a sequential file that is being written. It takes the name when it is closed.
    draft      INTEGER NOT NULL,
    kind       TEXT NOT NULL,
    -- An account, or 0 for the installation.
    owner      INTEGER NOT NULL,
    protection INTEGER NOT NULL,
    password   TEXT,
    content    INTEGER NOT NULL,
    capacity   INTEGER NOT NULL,
    blocking   INTEGER NOT NULL,
    written_at INTEGER NOT NULL,
    read_at    INTEGER NOT NULL,
    UNIQUE (library, name, extension, draft)
  ) STRICT;
  CREATE INDEX catalog_by_owner ON catalog (owner, kind);
  `,
  `
  -- Who wrote each record of a file that is open to everyone, and how much of their share it takes.
  CREATE TABLE writers (
    content INTEGER NOT NULL,
    number  INTEGER NOT NULL,
    account INTEGER NOT NULL,
    bytes   INTEGER NOT NULL,
    PRIMARY KEY (content, number)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX writers_by_account ON writers (content, account, bytes);
  CREATE TRIGGER forget_writers AFTER DELETE ON contents BEGIN
    DELETE FROM writers WHERE content = old.id;
  END;
  `,
];
