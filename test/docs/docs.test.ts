// The manual against the source that it describes.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { LAYERS } from '../../scripts/layers.js';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'CHANGELOG.md',
  ...fs.readdirSync('docs').map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));
const textOf = (page) => fs.readFileSync(page, 'utf8');

test('architecture.md lists the layers in the order that the linter holds', () => {
  const listed = [...textOf('docs/architecture.md').matchAll(/^\| `([\w/]+)\/` \| [^|]+\|$/gm)];
  expect(listed.map(([, folder]) => folder)).toEqual(LAYERS);
});

test.each(PAGES)('the files and headings that %s points to are there', (page) => {
  const text = textOf(page);
  const anchorsOf = (file) =>
    [...textOf(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const badLinks = [...text.matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? path.join(path.dirname(page), file) : page;
    return (file || anchor) && (!fs.existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)));
  });
  const paths =
    text.match(/(?<![\w/.])(interpreter|accounts|libraries|server|scripts|test|bench)\/[\w/.-]*[\w/]/g) ?? [];
  expect([...badLinks.map(([link]) => link), ...paths.filter((file) => !fs.existsSync(file))]).toEqual([]);
});
