import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const SOURCE = ['interpreter', 'accounts', 'libraries', 'server'];

/** Imports go one way: a folder may reach only the folders listed for it. */
function layer(folder, allowed, forbidden = []) {
  const others = SOURCE.filter((other) => other !== folder && !allowed.includes(other));
  const upward = { regex: `^(\\.\\./)+(${others.join('|')})/`, message: `${folder}/ may not import this.` };
  return {
    files: [`${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [upward, ...forbidden] }] },
  };
}

export default defineConfig(
  { ignores: ['dist/', 'dist-*/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**/*.ts', 'bench/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: SOURCE.map((folder) => `${folder}/**/*.ts`),
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  layer('interpreter', [], [{ regex: '^[^.]', message: 'The interpreter is pure: go through the Host.' }]),
  layer('accounts', []),
  layer('libraries', ['interpreter', 'accounts']),
  {
    files: ['interpreter/**/*.ts'],
    rules: {
      'no-restricted-globals': ['error', 'process', 'Buffer', 'Date', 'performance', 'console', 'setTimeout'],
    },
  },
);
