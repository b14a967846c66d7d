// The wording of the replies to system commands, where the manuals differ.

/** Year, month, day, hour, minute, second and millisecond, in the server's own time zone. */
export type Moment = readonly [number, number, number, number, number, number, number];

/** What a sign-off reports. Times are in milliseconds. */
export interface SignOffUsage {
  readonly port: number;
  readonly name: string;
  readonly now: Moment;
  readonly connected: number;
  readonly connectedToDate: number;
  readonly cpu: number;
  readonly cpuToDate: number;
  readonly statements: number;
  readonly operations: number;
}

export interface Replies {
  stamp(moment: Moment): string;
  /** The date that )OWNER tells. */
  date(moment: Moment): string;
  duration(milliseconds: number): string;
  /** The reply to )SAVE. `name` is given when the command did not give it. */
  saved(moment: Moment, bytes: number, name: string | undefined, suspended: boolean): string;
  loaded(moment: Moment, bytes: number, suspended: boolean): string;
  notFound(names: readonly string[]): readonly string[];
  /** Whether the names that )COPY reports stand at tab stops, or one blank apart. */
  readonly tabulatesNames: boolean;
  /** When )WSID shows the protection: never, if it is not the default, or also after any )LOAD. */
  readonly showsProtection: 'never' | 'unusual' | 'loaded';
  /** How a workspace is named when it is in the user's own library. */
  ownName(library: number, name: string): string;
  /** How a workspace is named when it is in a library other than the user's own. */
  foreignName(library: number, name: string): string;
  /** What heads the names that )LIB lists. */
  libraryHeading(library: number): string[];
  bill(bill: SignOffUsage): string[];
}

/** The number of the library that belongs to the installation. */
export const SYSTEM_LIBRARY = 1;
export const LAST_PUBLIC_LIBRARY = 999;
/** The range of a PDP-10 half-word. A project-programmer number is two of them. */
export const HALF_WORD = 2 ** 18;
/** A TOPS-20 page of 512 words, at four bytes a word. */
export const PAGE_BYTES = 2048;
export const BLOCK_BYTES = 512;

const MONTHS = ['JAN', 'FEB', 'MAR', 'APR', 'MAY', 'JUN', 'JUL', 'AUG', 'SEP', 'OCT', 'NOV', 'DEC'];

const twoDigits = (number: number): string => String(number).padStart(2, '0');
export const portLabel = (port: number): string => String(port).padStart(3, '0');
export const pagesOf = (bytes: number): number => Math.ceil(bytes / PAGE_BYTES);
export const userCode = (name: string): string => [...name].slice(0, 3).join('');

/** An account's number, or TOPS-10's project and programmer in octal where it has a project. */
export function directoryOf(account: number): string {
  const project = Math.floor(account / HALF_WORD);
  return project === 0 ? `[${account}]` : `[${project.toString(8)},${(account % HALF_WORD).toString(8)}]`;
}

function elapsed(milliseconds: number, separator: string): string {
  const seconds = Math.floor(milliseconds / 1000);
  return [Math.floor(seconds / 3600), twoDigits(Math.floor(seconds / 60) % 60), twoDigits(seconds % 60)].join(
    separator,
  );
}

export const decDate = ([year, month, day]: Moment): string =>
  `${day}-${MONTHS[month - 1]}-${twoDigits(year % 100)}`;
export const decTime = ([, , , hour, minute, second]: Moment): string =>
  `${hour}:${twoDigits(minute)}:${twoDigits(second)}`;

export const APLSF_REPLIES: Replies = {
  stamp: (moment) => `${decTime(moment)} ${decDate(moment)}`,
  date: decDate,
  duration: (milliseconds) => elapsed(milliseconds, ':'),
  saved(moment, bytes, name) {
    return `${this.stamp(moment)} ${pagesOf(bytes)} PGS${name ? ` ${name}` : ''}`;
  },
  loaded(moment, bytes, suspended) {
    return `SAVED ${this.stamp(moment)} ${pagesOf(bytes)}P${suspended ? ' *' : ''}`;
  },
  notFound: (names) => ['OBJECTS NOT FOUND:', ...names],
  tabulatesNames: false,
  showsProtection: 'unusual',
  ownName: (_library, name) => name,
  foreignName: (library, name) =>
    library <= LAST_PUBLIC_LIBRARY ? `LIB${library}:${name}` : `${name} ${directoryOf(library)}`,
  libraryHeading: (library) => [library <= LAST_PUBLIC_LIBRARY ? `LIB${library}:` : 'DSK:'],
  bill(bill) {
    return [
      `TTY${bill.port}) ${this.stamp(bill.now)}`,
      `CONNECTED ${this.duration(bill.connected)} CPU TIME ${this.duration(bill.cpu)}`,
      `${bill.statements} STATEMENTS ${bill.operations} OPERATIONS`,
      `TO DATE: CONNECTED ${this.duration(bill.connectedToDate)} CPU TIME ${this.duration(bill.cpuToDate)}`,
    ];
  },
};

const fullDate = ([year, month, day]: Moment): string => `${day}-${MONTHS[month - 1]}-${year}`;
const fullStamp = (moment: Moment): string => `${decTime(moment)} ${fullDate(moment)}`;

export const TOPS20_REPLIES: Replies = {
  ...APLSF_REPLIES,
  stamp: (moment) => ` ${fullStamp(moment)}`,
  date: fullDate,
  saved(moment, bytes, name, suspended) {
    return `${this.stamp(moment)} ${pagesOf(bytes)} PGS${name ? ` ${name}` : ''}${suspended ? ' *' : ''}`;
  },
  loaded(moment, bytes, suspended) {
    return `SAVED${this.stamp(moment)} ${pagesOf(bytes)}P${suspended ? '*' : ''}`;
  },
  tabulatesNames: true,
  showsProtection: 'loaded',
  ownName: (library, name) => `${name} ${directoryOf(library)}`,
  bill: (bill) => [`TTY${bill.port}) ${fullStamp(bill.now)}`, ...APLSF_REPLIES.bill(bill).slice(1)],
};

export const APL360_REPLIES: Replies = {
  stamp: ([year, month, day, hour, minute, second]) =>
    `${[hour, minute, second].map(twoDigits).join('.')} ${[month, day, year % 100].map(twoDigits).join('/')}`,
  date: decDate,
  duration: (milliseconds) => elapsed(milliseconds, '.'),
  saved(moment, _bytes, name) {
    return name ? `${this.stamp(moment)} ${name}` : `SAVED ${this.stamp(moment)}`;
  },
  loaded(moment) {
    return `SAVED ${this.stamp(moment)}`;
  },
  notFound: () => ['OBJECT NOT FOUND'],
  tabulatesNames: false,
  showsProtection: 'never',
  ownName: (_library, name) => name,
  foreignName: (library, name) => `${library} ${name}`,
  libraryHeading: () => [],
  bill(bill) {
    const line = (label: string, now: number, toDate: number): string =>
      `${label.padEnd(9)}${this.duration(now).padStart(11)}  TO DATE${this.duration(toDate).padStart(11)}`;
    return [
      `${portLabel(bill.port)}  ${this.stamp(bill.now)} ${userCode(bill.name)}`,
      line('CONNECTED', bill.connected, bill.connectedToDate),
      line('CPU TIME', bill.cpu, bill.cpuToDate),
    ];
  },
};
