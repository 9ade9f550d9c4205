import { ConstraintViolationError } from 'builder-for';

/** Runs something that should be refused, and prints why it was. */
export function showRefusal(attempt: () => unknown): void {
  try {
    attempt();
  } catch (error) {
    if (!(error instanceof ConstraintViolationError)) throw error;
    console.log(error.message);
    return;
  }
  throw new Error('This should have been refused.');
}
