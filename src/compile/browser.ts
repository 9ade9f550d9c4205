/** Stands in for the compiler in browser bundles, where its size costs more than its speed gains. */

const none = (): undefined => undefined;

export {
  none as compileBuild,
  none as compileCheck,
  none as compileMake,
  none as compileParse,
  none as compilePredicate,
  none as compileRead,
  none as compileStockCheck,
  none as compileStockRead,
  none as compileWrite,
};
