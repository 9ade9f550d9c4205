export type { DatabaseOptions, WriteContext } from '../database/options.js';
export { withConstraints, type ConstraintSettings } from './with-constraints.js';
