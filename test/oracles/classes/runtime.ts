// What generated programs import, and how a compiled one is run.
import * as library from 'builder-for';

export const counters = { ids: 0, runs: 0 };

let isMakingOriginal = false;

/** Whatever is made within this action gets the same ids, as an original and its ideal copy have. */
export function withOriginalIds(action) {
  isMakingOriginal = true;
  try {
    return action();
  } finally {
    isMakingOriginal = false;
  }
}

const runtime = {
  nextId: (name) => (isMakingOriginal ? `original ${name}` : `id-${++counters.ids}`),
  countRun: () => void counters.runs++,
  defined: (values) => Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)),
};

export function classesIn(commonJs) {
  const module = { exports: {} };
  const require = (name) => ({ 'builder-for': library, runtime })[name];
  new Function('require', 'module', 'exports', commonJs)(require, module, module.exports);
  return module.exports.classes;
}
