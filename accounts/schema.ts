// The tables of accounts and notices, as a list of migrations.

/** In order. A released migration never changes: add another. */
export const ACCOUNT_MIGRATIONS: readonly string[] = [
  `CREATE TABLE accounts (
     number     INTEGER PRIMARY KEY,
     name       TEXT    NOT NULL,
     key_hash   TEXT,
     operator   INTEGER NOT NULL,
     locked     INTEGER NOT NULL,
     workspaces INTEGER NOT NULL,
     bytes      INTEGER NOT NULL,
     memory     INTEGER NOT NULL,
     cpu_limit  INTEGER NOT NULL,
     dialect    TEXT    NOT NULL,
     cpu        INTEGER NOT NULL,
     connected  INTEGER NOT NULL,
     resumes    INTEGER NOT NULL
   ) STRICT;

   CREATE TABLE notices (name TEXT PRIMARY KEY, text TEXT NOT NULL) STRICT;

   CREATE TABLE operator_mail (
     id      INTEGER PRIMARY KEY,
     sender  TEXT    NOT NULL,
     sent_at INTEGER NOT NULL,
     text    TEXT    NOT NULL
   ) STRICT;`,
];
