// Joins the page's parts: the paper, the keyboard, the buttons and the line.
import { Connection } from './connection.ts';
import { Keyboard } from './keyboard.ts';
import { openScreen, recolour, transcriptOf } from './screen.ts';
import { forTheFont } from './underscores.ts';

function part(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

/** Storage may be turned off, and then the choice lasts for this visit. */
function remembered(name: string, value?: boolean): boolean | undefined {
  try {
    if (value !== undefined) localStorage.setItem(name, String(value));
    const stored = localStorage.getItem(name);
    return stored === null ? undefined : stored === 'true';
  } catch {
    return undefined;
  }
}

const screen = await openScreen(part('screen'), part('script').nonce ?? '');
const kindButtons = [...part('kinds').querySelectorAll('button')];

const keyboard = new Keyboard(part('keyboard'), part('hint'), (keys) => {
  screen.input(keys);
  if (!part('keyboard').contains(document.activeElement) && matchMedia('(pointer: fine)').matches)
    screen.focus();
});

function showKind(designator: string): void {
  keyboard.draw(designator);
  for (const button of kindButtons)
    button.setAttribute('aria-pressed', String(designator.split('/')[0] === button.value));
}

const connection = new Connection({
  opened: () => connection.tell({ columns: screen.cols }),
  print: (text, drawn) => screen.write(forTheFont(text), drawn),
  kindChanged: showKind,
  ended(reason) {
    part('reason').textContent = reason;
    part('dropped').hidden = false;
    screen.write('\r\n');
  },
});

function dial(): void {
  part('dropped').hidden = true;
  showKind('UTF8');
  connection.dial();
}

/** Afterwards the user will want to go on typing. */
function onPress(button: HTMLElement, act: () => void): void {
  button.onclick = () => {
    act();
    screen.focus();
  };
}

function toggle(id: string, initially: boolean, apply: (on: boolean) => void): void {
  let on = remembered(id) ?? initially;
  const show = (): void => {
    part(id).setAttribute('aria-pressed', String(on));
    apply(on);
  };
  onPress(part(id), () => {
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
  if (part('dropped').hidden) connection.type(keys);
  else if (keys === '\r') dial();
});
screen.onResize(({ cols }) => connection.tell({ columns: cols }));
for (const button of kindButtons) onPress(button, () => connection.tell({ designator: button.value }));
onPress(part('attention'), () => connection.tell({ attention: true }));
onPress(part('save'), saveTranscript);
onPress(part('redial'), dial);
toggle('show-keys', true, (on) => (part('machine').hidden = !on));
toggle('dark', false, (on) => {
  document.documentElement.classList.toggle('dark', on);
  recolour(screen);
});

dial();
screen.focus();
