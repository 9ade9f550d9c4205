// Run in a process of its own. Prints the nanoseconds that first calls take.
import { tryParse } from 'builder-for';
import { IsInt, IsString, Length, Min } from 'class-validator';
import { median } from './median.js';

const CLASSES = 41;

/** Each class has names of its own, so that the engine has not seen its generated code before. */
function wideClass(number: number): { Wide: new () => object; input: object } {
  class Wide {}
  const entries = Array.from({ length: 20 }, (_, index) => {
    const [name, isText] = [`p${number}_${index}`, index % 2 === 0];
    for (const rule of isText ? [IsString(), Length(1, 9)] : [IsInt(), Min(0)]) rule(Wide.prototype, name);
    return [name, isText ? 'text' : index];
  });
  return { Wide, input: Object.fromEntries(entries) };
}

function timeCall({ Wide, input }: ReturnType<typeof wideClass>): number {
  const start = performance.now();
  if (!tryParse(Wide, input).ok) throw new Error('The input should be valid');
  return (performance.now() - start) * 1e6;
}

function main(): void {
  const first = wideClass(0);
  const cold = timeCall(first);
  const coldSecond = timeCall(first);
  const classes = Array.from({ length: CLASSES }, (_, number) => wideClass(number + 1));
  const timeAll = (): number => median(classes.map(timeCall));
  console.log(JSON.stringify({ cold, coldSecond, later: timeAll(), laterSecond: timeAll() }));
}

main();
