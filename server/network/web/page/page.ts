// Joins the page's parts: the paper, the keyboard, the buttons and the line.
import { Connection } from './connection.ts';
import { Keyboard } from './keyboard.ts';
import { openScreen, recolour, transcriptOf } from './screen.ts';
import { forDisplay } from './underscores.ts';

function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

/**
 * Reads a choice from local storage, storing `value` first if given. Where storage is off, a choice lasts for
 * this visit.
 */
function remembered(name: string, value?: boolean): boolean | undefined {
  try {
    if (value !== undefined) localStorage.setItem(name, String(value));
    const stored = localStorage.getItem(name);
    return stored === null ? undefined : stored === 'true';
  } catch {
    return undefined;
  }
}

const screen = await openScreen(byId('screen'), byId('script').nonce ?? '');
const kindButtons = [...byId('kinds').querySelectorAll('button')];

const keyboard = new Keyboard(byId('keyboard'), byId('hint'), (keys) => {
  screen.input(keys);
  if (!byId('keyboard').contains(document.activeElement) && matchMedia('(pointer: fine)').matches)
    screen.focus();
});

function showKind(designator: string): void {
  keyboard.draw(designator);
  for (const button of kindButtons)
    button.setAttribute('aria-pressed', String(designator.split('/')[0] === button.value));
}

const connection = new Connection({
  opened: () => connection.tell({ columns: screen.cols }),
  print: (text, drawn) => screen.write(forDisplay(text), drawn),
  kindChanged: showKind,
  ended(reason) {
    byId('reason').textContent = reason;
    byId('dropped').hidden = false;
    screen.write('\r\n');
  },
});

function dial(): void {
  byId('dropped').hidden = true;
  showKind('UTF8');
  connection.dial();
}

/** Makes a button act, and then give the focus back to the screen so that the user can go on typing. */
function onPress(button: HTMLElement, act: () => void): void {
  button.onclick = () => {
    act();
    screen.focus();
  };
}

function toggle(id: string, initially: boolean, apply: (on: boolean) => void): void {
  let on = remembered(id) ?? initially;
  const show = (): void => {
    byId(id).setAttribute('aria-pressed', String(on));
    apply(on);
  };
  onPress(byId(id), () => {
    remembered(id, (on = !on));
    show();
  });
  show();
}

function saveTranscript(): void {
  const href = URL.createObjectURL(new Blob([transcriptOf(screen)], { type: 'text/plain;charset=utf-8' }));
  const download = `typeball-${new Date().toISOString().slice(0, 10)}.txt`;
  Object.assign(document.createElement('a'), { href, download }).click();
  URL.revokeObjectURL(href);
}

screen.onData((keys) => {
  if (byId('dropped').hidden) connection.type(keys);
  else if (keys === '\r') dial();
});
screen.onResize(({ cols }) => connection.tell({ columns: cols }));
for (const button of kindButtons) onPress(button, () => connection.tell({ designator: button.value }));
onPress(byId('attention'), () => connection.tell({ attention: true }));
onPress(byId('save'), saveTranscript);
onPress(byId('redial'), dial);
toggle('show-keys', true, (on) => (byId('machine').hidden = !on));
toggle('dark', false, (on) => {
  document.documentElement.classList.toggle('dark', on);
  recolour(screen);
});

dial();
screen.focus();
