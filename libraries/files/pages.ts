// ASCII and binary files are runs of bytes, kept in pages. A page that was never written, or the end
// of a short one, reads as zeros: so a write far out in a file costs what any other does.
import type { Content, Contents } from '../tables/contents.ts';

/** Six disk blocks of 128 five-byte words, which just fits one of SQLite's pages. Part of the stored format. */
export const FILE_PAGE = 3840;

/** Visits each page that a range touches, with the part of the page and where that lies in the range. */
function eachPage(
  offset: number,
  count: number,
  visit: (page: number, from: number, to: number, done: number) => void,
): void {
  for (let done = 0; done < count;) {
    const from = (offset + done) % FILE_PAGE;
    const to = Math.min(FILE_PAGE, from + count - done);
    visit(Math.floor((offset + done) / FILE_PAGE), from, to, done);
    done += to - from;
  }
}

export function readPages(contents: Contents, id: number, offset: number, count: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(count, 0));
  eachPage(offset, count, (page, from, to, done) => {
    bytes.set(contents.read(id, page)?.subarray(from, to) ?? [], done);
  });
  return bytes;
}

export function writePages(
  contents: Contents,
  content: Content,
  offset: number,
  bytes: Uint8Array,
  credit = 0,
): void {
  let growth = 0;
  eachPage(offset, bytes.length, (page, from, to, done) => {
    const old = contents.read(content.id, page) ?? [];
    const changed = new Uint8Array(Math.max(old.length, to));
    changed.set(old);
    changed.set(bytes.subarray(done, done + to - from), from);
    growth += contents.put(content.id, page, { bytes: changed, words: 0 });
  });
  const end = bytes.length > 0 ? offset + bytes.length : 0;
  contents.resize(content, growth, Math.max(content.length, end), credit);
}
