export {
  suppressValidation,
  suppressValidationInSuite,
  type SuppressionOptions,
} from './suppress-validation.js';
