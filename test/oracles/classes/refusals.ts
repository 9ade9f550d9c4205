// When a ConstraintDefinitionError is an answer, and which advice it gives.

const ADVICE = { factory: '{ named: true, factory:', accessors: 'getter and a setter', new: 'with new' };

const adviceIn = (message) => Object.keys(ADVICE).filter((advice) => message.includes(ADVICE[advice]));

/** Gives the advice to `follow` next, a `fault`, or neither if the class rightly has no copy. */
export function judgeRefusal(message, call, { design, advice: followed, isMinified }) {
  const isCopy = call === 'toBuilder';
  const hasObstacle = design.all('obstacle').length > 0;
  const offered = adviceIn(message);
  const applies = {
    factory: !isCopy || hasObstacle || isMinified || design.signature.isNested,
    accessors: design.all('lacks').length > 0,
  };

  if (design.isPlain) return { fault: 'refuses a plain class' };
  if (offered.length === 0) return { fault: 'refuses without known advice' };
  const follow = offered.find((advice) => applies[advice] && !followed.includes(advice));
  if (follow) return { follow };
  if (offered.includes('new') && isCopy && hasObstacle) return {};
  if (offered.some((advice) => followed.includes(advice)))
    return { fault: 'gives advice that does not work' };
  return { fault: 'refuses without cause' };
}
