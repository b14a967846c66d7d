// Commands on the workspace's settings, size and history (APLSF manual 5.3 and 5.5).
import { dialectNamed } from '../dialects/dialects.ts';
import { directoryOf, PAGE_BYTES, pagesOf } from '../dialects/replies.ts';
import { MIN_WIDTH, originRange } from '../dialects/settings.ts';
import { fail } from '../errors/errors.ts';
import { updateTimes } from '../machine/active.ts';
import type { Machine } from '../machine/machine.ts';
import { workspaceToBytes } from '../stored/writer.ts';
import { type Action, choiceOf, isOn, onOrOff, setting, wholeIn, withoutArgument } from './arguments.ts';

/** The lowest limit that )MAXCORE accepts. With less, nothing could be typed. */
const LEAST_PAGES = 8;
const [LEAST_SYMBOLS, USUAL_SYMBOLS, MOST_SYMBOLS] = [26, 256, 2 ** 31 - 1];

export const origin = setting(
  ({ settings }) => settings.origin,
  (argument, { settings }) => {
    const [least, most] = originRange(settings.dialect);
    const isNegative = least < 0 && /^[¯-]/.test(argument);
    settings.origin = isNegative ? 0 - wholeIn(argument.slice(1), 0, -least) : wholeIn(argument, 0, most);
  },
);

/** )SYMBOLS. The table grows as it must, so its size is only remembered. */
export const symbols = setting(
  ({ workspace }) => workspace.history.symbols ?? USUAL_SYMBOLS,
  (argument, { workspace }) => {
    if (!workspace.isEmpty) fail('PARAMETER');
    workspace.history = { ...workspace.history, symbols: wholeIn(argument, LEAST_SYMBOLS, MOST_SYMBOLS) };
  },
);

export const digits = setting(
  ({ settings }) => settings.digits,
  (argument, { settings }) => void (settings.digits = wholeIn(argument, 1, settings.dialect.mostDigits)),
);

/** Sets the page width, and narrows tab stops that are wider apart than that. True if they had to move. */
export function setWidth(width: number, machine: Machine): boolean {
  const { settings, session } = machine;
  settings.width = width;
  if (session.tabs <= width) return false;
  session.tabs = width;
  machine.sendPreferences();
  return true;
}

/** )WIDTH. A star in the reply says that the tab stops had to move too. */
export const width = setting(
  ({ settings }) => settings.width,
  (argument, machine) =>
    setWidth(wholeIn(argument, MIN_WIDTH, machine.settings.dialect.mostWidth), machine) ? '*' : '',
);

export const echo = setting(
  ({ settings }) => onOrOff(settings.echo),
  (argument, { settings }) => void (settings.echo = isOn(argument)),
);

function setMode(argument: string, machine: Machine): void {
  machine.settings.mode = choiceOf(argument, ['KEYWORD', 'ESCAPE']);
  machine.sendPreferences();
}

const tellOrSetMode = setting(({ settings }) => settings.mode, setMode);

export const mode: Action = (argument, machine, fromKeyboard) => {
  const replies = machine.settings.dialect.alwaysTellsMode || !machine.host.terminal.hasAplCharacters;
  if (replies) tellOrSetMode(argument, machine, fromKeyboard);
  else if (argument !== '') setMode(argument, machine);
};

export const tabs = setting(
  ({ session }) => session.tabs,
  (argument, machine) => {
    machine.session.tabs = wholeIn(argument, 0, machine.settings.width);
    machine.sendPreferences();
  },
);

/** )DIALECT. Each dialect has its own generator, so the random link starts again. */
export const dialect = setting(
  ({ settings }) => settings.dialect.name,
  (argument, { settings, session, workspace }) => {
    const chosen = dialectNamed(argument) ?? fail('PARAMETER');
    const isOwnLink =
      chosen.random.roll === settings.dialect.random.roll && settings.link >= chosen.random.leastLink;
    if (!isOwnLink) settings.link = chosen.random.seed;
    // A workspace with nothing in it becomes a clear one of the new dialect.
    if (workspace.isEmpty && settings.origin === settings.dialect.origin) settings.origin = chosen.origin;
    if (workspace.isEmpty && settings.tolerance === settings.dialect.tolerance)
      settings.tolerance = chosen.tolerance;
    const [least, most] = originRange(chosen);
    if (settings.origin < least || settings.origin > most) settings.origin = chosen.origin;
    workspace.names.epoch++;
    settings.dialect = chosen;
    session.dialect = chosen.name;
  },
);

export const seal = setting(
  ({ workspace }) => onOrOff(workspace.history.sealedBy !== undefined),
  (argument, { workspace, host: { user } }) => {
    const sealedBy = isOn(argument) ? user.account : undefined;
    if ((workspace.history.sealedBy ?? user.account) !== user.account) fail('PROTECTION');
    workspace.history = { ...workspace.history, sealedBy };
  },
);

const mostPages = ({ host, session }: Machine): number =>
  pagesOf(Math.min(host.user.memory, session.maxCore));

export const maxCore: Action = (argument, machine) => {
  const { host, session, workspace, printer } = machine;
  const [was, allowed] = [mostPages(machine), pagesOf(host.user.memory)];
  if (argument === '') return printer.line(`${was}P/${allowed}P`);
  const least = Math.max(LEAST_PAGES, pagesOf(workspace.names.bytes), pagesOf(session.minCore));
  session.maxCore = PAGE_BYTES * wholeIn(argument, least, allowed);
  machine.memory.reset();
  printer.line(`WAS ${was}P`);
};

/**
 * )MINCORE. Memory is never given back piecemeal here, so the minimum is only a floor for )MAXCORE and )SIZE.
 */
export const minCore = setting(
  ({ session }) => `${pagesOf(session.minCore)}P`,
  (argument, machine) =>
    void (machine.session.minCore = PAGE_BYTES * wholeIn(argument, 0, mostPages(machine))),
);

export const size = withoutArgument(({ workspace, session, printer }) => {
  const held = Math.max(workspace.names.bytes, session.minCore, 1);
  printer.line(`${pagesOf(held)}P ${pagesOf(workspaceToBytes(workspace).length)} PGS`);
});

export const owner = withoutArgument(({ workspace: { history }, host, printer, settings }) => {
  printer.line(
    `CREATED ON ${settings.dialect.replies.date(host.momentOf(history.createdAt))} BY ${directoryOf(history.creator)} AT TTY${history.port}`,
  );
});

export const time = withoutArgument((machine) => {
  updateTimes(machine);
  const { replies } = machine.settings.dialect;
  const { connected, cpu } = machine.workspace.history;
  machine.printer.line(`CONNECTED ${replies.duration(connected)} CPU TIME ${replies.duration(cpu)}`);
});

export const version = withoutArgument(({ workspace, printer }) => printer.line(workspace.history.release));
