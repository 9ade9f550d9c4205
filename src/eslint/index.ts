/**
 * An ESLint plugin that holds a class's decorators to its types. It needs typescript-eslint's typed linting.
 *
 * @packageDocumentation
 */
import { matchTypes } from './match-types.js';

/** A rule, as far as a configuration needs to know it. */
export interface LintRule {
  create(context: unknown): Record<string, never>;
}

/** An entry of a flat configuration. */
export interface LintConfig {
  name: string;
  files: string[];
  plugins: Record<string, { meta: { name: string }; rules: Record<string, LintRule> }>;
  rules: Record<string, 'error'>;
}

/** What ESLint calls the plugin. */
export const meta = { name: 'builder-for' };

/**
 * The plugin's rules.
 *
 * @example
 * ```js
 * export default [{ plugins: { 'builder-for': builderFor }, rules: { 'builder-for/match-types': 'warn' } }];
 * ```
 */
export const rules: { 'match-types': LintRule } = { 'match-types': matchTypes as unknown as LintRule };

/**
 * `recommended` makes `match-types` an error in TypeScript files.
 *
 * @example
 * ```js
 * export default defineConfig(tseslint.configs.recommendedTypeChecked, builderFor.configs.recommended);
 * ```
 */
export const configs: { recommended: LintConfig } = {
  recommended: {
    name: 'builder-for/recommended',
    files: ['**/*.{ts,tsx,mts,cts}'],
    plugins: {},
    rules: { 'builder-for/match-types': 'error' },
  },
};

/**
 * The plugin.
 *
 * @example
 * ```js
 * import builderFor from 'builder-for/eslint';
 * ```
 */
const plugin = { meta, rules, configs };
configs.recommended.plugins[meta.name] = plugin;

export default plugin;
