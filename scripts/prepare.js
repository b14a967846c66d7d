// What npm runs after installing in a checkout, before packing, and on the way to installing from a git URL.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './sources.js';

// `npm pack` and `npm install --global` run it in a clone that may have no packages yet.
if (!existsSync(path.join(ROOT, 'node_modules/esbuild')) && !process.env.TYPEBALL_PREPARING) {
  const flags = [
    '--global=false',
    '--dry-run=false',
    '--prefix',
    ROOT,
    '--include=dev',
    '--no-audit',
    '--no-fund',
  ];
  // That install ends by running this script again. Standard output is npm's own.
  const { status } = spawnSync(process.execPath, [process.env.npm_execpath, 'ci', ...flags], {
    cwd: ROOT,
    env: { ...process.env, TYPEBALL_PREPARING: '1' },
    stdio: ['ignore', process.stderr, process.stderr],
  });
  process.exit(status ?? 1);
}

await import('./build.js');
