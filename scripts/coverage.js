// Runs the tests, and reports what they reached: `npm run coverage [-- FILES]`.
//
// Vitest counts what runs in its own workers. V8 counts what the built program does, in every process and
// thread, and those counts are added through the source maps. A process that is killed outright leaves none.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { mergeScriptCovs } from '@bcoe/v8-coverage';
import { convert } from 'ast-v8-to-istanbul';
import libCoverage from 'istanbul-lib-coverage';
import libReport from 'istanbul-lib-report';
import reports from 'istanbul-reports';
import { parseAstAsync } from 'vitest/node';
import { ROOT } from './sources.js';

const BUILD = path.join(ROOT, 'dist-coverage');
const REPORTS = path.join(ROOT, 'coverage');

const counts = mkdtempSync(path.join(os.tmpdir(), 'typeball-coverage-'));
process.on('exit', () => rmSync(counts, { recursive: true, force: true }));

const jsonIn = (file) => JSON.parse(readFileSync(file, 'utf8'));

function node(args, more) {
  const env = { ...process.env, TYPEBALL_DIST: BUILD, ...more };
  return spawnSync(process.execPath, args, { cwd: ROOT, env, stdio: 'inherit' }).status ?? 1;
}

/** V8 does not count within code from the cache, so a folder stands where the cache would be. */
function buildWithoutCache() {
  rmSync(BUILD, { recursive: true, force: true });
  mkdirSync(path.join(BUILD, 'program.cache'), { recursive: true });
  if (node(['scripts/build.js']) !== 0) process.exit(1);
}

/** A file is cut short where its process was killed while writing it. */
function scriptsIn(file) {
  try {
    return jsonIn(file).result;
  } catch {
    return [];
  }
}

/** V8's counts for each bundle, summed over all processes and threads. */
function countsByBundle() {
  const sums = new Map();
  for (const name of readdirSync(counts)) {
    for (const script of scriptsIn(path.join(counts, name))) {
      const file = script.url.startsWith('file:') ? fileURLToPath(script.url) : script.url;
      if (path.dirname(file) !== BUILD) continue;
      sums.set(file, mergeScriptCovs(sums.has(file) ? [sums.get(file), script] : [script]));
    }
  }
  return sums;
}

function inSourceTerms(bundle, { functions }) {
  const [code, map] = [readFileSync(bundle, 'utf8'), jsonIn(`${bundle}.map`)];
  const files = map.sources.map((source) => path.join(ROOT, source));
  const sourcesContent = files.map((file) => readFileSync(file.replace(/\?.*/, ''), 'utf8'));
  return convert({
    code,
    ast: parseAstAsync(code),
    sourceMap: { ...map, sources: files.map((file) => pathToFileURL(file).href), sourcesContent },
    coverage: { url: pathToFileURL(bundle).href, functions },
  });
}

/** The keys of a file's statements, functions or branches, in order, by the line on which each begins. */
function keysByLine(places) {
  const lines = new Map();
  for (const [key, place] of Object.entries(places)) {
    const { line } = (place.loc ?? place).start;
    lines.set(line, [...(lines.get(line) ?? []), key]);
  }
  return lines;
}

const sum = (a, b) => (Array.isArray(a) ? a.map((count, at) => count + (b[at] ?? 0)) : a + b);

/** Two compilers map one construct to different columns, so it is known by its line and its order there. */
function addCounts(total, more) {
  for (const [hits, places] of Object.entries({ s: 'statementMap', f: 'fnMap', b: 'branchMap' })) {
    const others = keysByLine(more[places]);
    for (const [line, keys] of keysByLine(total[places])) {
      // A bundle may have more at the start of a line: what esbuild wraps a module in.
      const matching = others.get(line)?.slice(-keys.length) ?? [];
      matching.forEach((key, at) => (total[hits][keys[at]] = sum(total[hits][keys[at]], more[hits][key])));
    }
  }
}

/** A line for each function that never ran. A kernel given to `specialise` runs only as a copy, so is left out. */
function unreachedIn({ path: file, fnMap, f: hits }) {
  const lines = readFileSync(file, 'utf8').split('\n');
  const isKernel = (line) => lines[line - 1].endsWith('specialise(');
  return Object.entries(fnMap)
    .map(([key, { decl }]) => ({ count: hits[key], line: decl.start.line }))
    .filter(({ count, line }) => count === 0 && !isKernel(line))
    .map(({ line }) => `${path.relative(ROOT, file)}:${line}: ${lines[line - 1].trim()}\n`);
}

buildWithoutCache();
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--coverage', '--testTimeout=300000'];
const status = node([...vitest, ...process.argv.slice(2)], { TYPEBALL_COVERAGE: counts });

const total = jsonIn(path.join(REPORTS, 'coverage-final.json'));
for (const [bundle, script] of countsByBundle())
  for (const [file, more] of Object.entries(await inSourceTerms(bundle, script)))
    if (total[file]) addCounts(total[file], more);

const context = libReport.createContext({ dir: REPORTS, coverageMap: libCoverage.createCoverageMap(total) });
for (const kind of ['json', 'html', 'text-summary']) reports.create(kind).execute(context);
writeFileSync(path.join(REPORTS, 'unreached.txt'), Object.values(total).flatMap(unreachedIn).join(''));
console.log(
  'coverage/index.html shows each line. coverage/unreached.txt lists the functions that never ran.',
);
process.exitCode = status;
