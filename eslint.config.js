import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  js.configs.recommended,
  {
    files: ['src/Viewer/page/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map(property => ({ property, message: "Users' text stays text." }))],
    },
  },
  { files: ['tests/Export.Tests/**'], languageOptions: { globals: globals.node } },
  // Some functions of the tests run in the page.
  { files: ['tests/viewer/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
);
