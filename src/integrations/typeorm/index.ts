export type { DatabaseOptions } from '../database/row-checker.js';
export { withConstraints, type ConstraintSettings } from './with-constraints.js';
