import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layersRule } from './scripts/layers.js';

const SOURCE = ['interpreter', 'accounts', 'libraries', 'server'];

export default defineConfig(
  { ignores: ['dist/', 'dist-*/', 'coverage/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['test/**/*.ts', 'bench/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: SOURCE.map((folder) => `${folder}/**/*.ts`),
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { typeball: { rules: { layers: layersRule } } },
    rules: {
      'typeball/layers': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  {
    files: ['interpreter/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^[^.]', message: 'The interpreter is pure: go through the Host.' }] },
      ],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'Date', 'performance', 'console', 'setTimeout'],
    },
  },
);
