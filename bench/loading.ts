// Run in a process of its own. Prints the nanoseconds that class-validator takes to load, and then we do.
import { createRequire } from 'node:module';

const load = createRequire(__filename);

function timeOf(name: string): number {
  const start = performance.now();
  load(name);
  return (performance.now() - start) * 1e6;
}

console.log(JSON.stringify({ stock: timeOf('class-validator'), ours: timeOf('builder-for') }));
