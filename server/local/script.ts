// Runs lines of APL as if they were typed, and prints only what they print.
import { userCode } from '../../interpreter/dialects/replies.ts';
import { Interpreter } from '../../interpreter/interpreter.ts';
import type { Answer, Pause } from '../../interpreter/pause.ts';
import { ScriptHost, sleep } from './host.ts';

export interface ScriptOptions {
  readonly dialect: string;
  readonly keepGoing: boolean;
  /** Told of each error, with its line, from 1. */
  readonly report: (line: number, message: string) => void;
}

const UNFINISHED = {
  immediate: undefined,
  definition: 'a function definition is still open at the end',
  input: 'the program wants input, and there are no more lines',
};

/** There is no line, and nobody else is on. */
function answerAlone(pause: Exclude<Pause, { kind: 'keyboard' | 'off' }>, host: ScriptHost): Answer {
  const { user } = host;
  switch (pause.kind) {
    case 'turn':
      return { kind: 'resume' };
    case 'delay':
      sleep(pause.milliseconds);
      return { kind: 'reply' };
    case 'lock':
      return { kind: 'reply', code: host.libraries.answerLock(user, pause.request) };
    case 'command':
      if (pause.name !== 'PORTS') return { kind: 'refusal', error: 'COMMAND' };
      return { kind: 'reply', lines: [`  ${user.port} ${userCode(user.name)}`] };
  }
}

export function runScript(lines: readonly string[], { dialect, keepGoing, report }: ScriptOptions): void {
  const host = new ScriptHost();
  const interpreter = Interpreter.start(host, dialect, 'none');
  let [typed, reported] = [0, 0];
  for (let answer: Answer = { kind: 'resume' }; ;) {
    const pause = interpreter.run(answer);
    if (pause.kind !== 'keyboard' && pause.kind !== 'off') {
      answer = answerAlone(pause, host);
      continue;
    }
    const { errors, lastError } = interpreter.status();
    if (errors > reported) report(typed, lastError);
    if (pause.kind === 'off' || (errors > reported && !keepGoing)) return;
    reported = errors;
    if (typed === lines.length) {
      const unfinished = UNFINISHED[pause.purpose];
      return unfinished === undefined ? undefined : report(typed, unfinished);
    }
    answer = { kind: 'line', text: lines[typed++] };
  }
}
