// The folders of the source, lowest first. A file may import from its own folder and from those listed before it.
// The linter holds the source to this list, and a test holds docs/architecture.md to it.
import path from 'node:path';
import { ROOT } from './sources.js';

export const LAYERS = [
  'interpreter/errors',
  'interpreter/characters',
  'interpreter/values',
  'interpreter/dialects',
  'interpreter/display',
  'interpreter/primitives/support',
  'interpreter/primitives/simd',
  'interpreter/primitives/scalar',
  'interpreter/primitives/operators',
  'interpreter/primitives/mixed',
  'interpreter/primitives/fusion/code',
  'interpreter/primitives/fusion/functions',
  'interpreter/primitives/fusion',
  'interpreter/primitives',
  'interpreter/primitives/pdp10',
  'interpreter/syntax',
  'interpreter/host',
  'interpreter/machine',
  'interpreter/stored',
  'interpreter/files',
  'interpreter/editor',
  'interpreter/monitor',
  'interpreter/help',
  'interpreter/commands',
  'interpreter/system',
  'interpreter/languages/classic/parser',
  'interpreter/languages/classic/hot/support',
  'interpreter/languages/classic/hot/translation',
  'interpreter/languages/classic/hot/expressions',
  'interpreter/languages/classic/hot/routines',
  'interpreter/languages/classic/hot',
  'interpreter/languages/classic',
  'interpreter/languages/general/functions',
  'interpreter/languages/general/evaluation',
  'interpreter/languages/general',
  'interpreter',

  'accounts',

  'libraries/support',
  'libraries/tables',
  'libraries/workspaces',
  'libraries/files',
  'libraries/locks',
  'libraries/store',
  'libraries/formats/encodings',
  'libraries/formats/statements',
  'libraries/formats/source',
  'libraries/formats/atf',
  'libraries/formats/aws',
  'libraries/formats',
  'libraries/public',

  'server/support',
  'server/database',
  'server/terminals/interfaces',
  'server/terminals/glyphs',
  'server/terminals/codes',
  'server/terminals/kinds',
  'server/terminals/output',
  'server/terminals/input',
  'server/terminals/editors',
  'server/terminals',
  'server/network/telnet',
  'server/network/web',
  'server/network/web/page',
  'server/network',
  'server/worker',
  'server/scheduler',
  'server/sessions',
  'server/commands',
  'server/service',
  'server/local',
  'server/interchange',
  'server/cli',
  'server',
];

const folderOf = (file) => path.relative(ROOT, path.dirname(file)).replaceAll(path.sep, '/');

/** An ESLint rule. It sees every way of naming another file, type imports among them. */
export const layersRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const folder = folderOf(context.filename);
    function check(node) {
      if (typeof node?.value !== 'string' || !node.value.startsWith('.') || node.value.endsWith('.json'))
        return;
      const target = folderOf(path.resolve(path.dirname(context.filename), node.value));
      if (!LAYERS.slice(0, LAYERS.indexOf(folder) + 1).includes(target))
        context.report({ node, message: `${folder}/ may not import ${target}/, which is not below it.` });
    }
    return {
      Program(node) {
        if (!LAYERS.includes(folder))
          context.report({ node, message: `${folder}/ has no place in scripts/layers.js.` });
      },
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType': (
        node,
      ) => check(node.source),
      'CallExpression[callee.name="require"]': (node) => check(node.arguments[0]),
    };
  },
};
