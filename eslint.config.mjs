import js from '@eslint/js';
import builderFor from 'builder-for/eslint';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', 'build', 'coverage', 'site/build', 'site/.vitepress/.temp'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.{ts,mts}'], extends: [typescript.configs.recommended] },
  {
    files: ['index.ts', 'decorators/**/*.ts', 'src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', 250],
    },
  },
  {
    files: ['samples/**/*.ts'],
    extends: [builderFor.configs.recommended],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ['test/**/*.{ts,mts}'],
    // Tests play the part of untyped callers, and type tests are expressions that never run.
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-unused-expressions': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
);
