// Transcripts: what is typed and exactly what is printed, but for blanks at the end of a line.
//
//   ## a title         begins a case, in a clear workspace; `## APL360: a title` in that dialect
//   » 2+2              a line that is typed; any prompt other than the six blanks comes before the »
//   »! attention       ATTN at the prompt; also `escape` for O-U-T
//   »! attention 3     ATTN, once the next line has begun three more; also `interrupt`
//   ·                  an empty line of output
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { INDENT, TestUser } from './user.ts';

const TYPED = /^.*?»(!?) ?(.*)$/;

/** Types the transcript's lines, and gives the transcript that comes of them. */
export function replay(transcript, user) {
  let made = '';
  for (const [, directive, text] of transcript
    .split('\n')
    .flatMap((line) => (TYPED.test(line) ? [TYPED.exec(line)] : []))) {
    const [kind, after] = directive ? text.split(' ') : [];
    if (after) {
      user.signalAfter(Number(after), kind);
      made += `»! ${text}\n`;
      continue;
    }
    const { preset } = user.pause.request ?? {};
    const prompt = user.prompt + (preset ? `${preset.text}\n${' '.repeat(preset.cursor)}` : '');
    made += `${prompt.replace(new RegExp(`(^|\n)${INDENT}$`), '$1')}»${directive} ${text}\n`;
    made += directive ? user.answer({ kind }) : user.type(text);
  }
  return made
    .replace(/ +$/gm, '')
    .replace(/(^|(?<=\n))\n/g, '·\n')
    .trimEnd();
}

export function casesIn(text) {
  return text
    .split(/^## /m)
    .slice(1)
    .map((each) => {
      const [title, ...lines] = each.trimEnd().split('\n');
      return { title, dialect: /^(TOPS20|APL360|GENERAL):/.exec(title)?.[1], transcript: lines.join('\n') };
    });
}

/** The user must notice nothing when swapped out at every chance, or when functions are compiled at their first call. */
const WAYS = { plainly: {}, 'when swapped': { restless: true }, 'when compiled': { hotAfter: 0 } };

export function testTranscripts(folder, makeUser = (options) => new TestUser(options)) {
  for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.txt'))) {
    describe(file, () => {
      for (const { title, dialect, transcript } of casesIn(
        fs.readFileSync(path.join(folder, file), 'utf8'),
      )) {
        test(title, () => {
          for (const [way, options] of Object.entries(WAYS)) {
            const user = makeUser({ dialect, ...options });
            const made = replay(transcript, user);
            expect(user.faults).toEqual([]);
            expect(made, way).toBe(transcript);
          }
        });
      }
    });
  }
}
