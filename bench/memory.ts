// Run in a process of its own, with `gc` exposed and a young space too large to be collected unasked.
import { builderFor, tryParse, validate } from 'builder-for';
import { Item, Order, Profile } from './contenders/builder-for.js';
import { invalidOrders, itemList, orders } from './inputs.js';

function heapAfterCollection(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

function call(times: number): void {
  for (let n = 0; n < times; n++) {
    const result = tryParse(Order, (n % 16 === 0 ? invalidOrders : orders)[n % orders.length]);
    if (result.ok) validate(result.value, n % 64 === 1 ? { groups: [`group ${n}`] } : undefined);
    builderFor(Profile, n, 'Name').city('Town').age(30).active(true).tryBuild();
  }
}

/** Everything that is allocated while one list is parsed, garbage included. */
function bytesPerItem(length: number): number {
  const list = itemList(length);
  for (let warmUp = 0; warmUp < 20; warmUp++) tryParse([Item], list);
  const before = heapAfterCollection();
  if (!tryParse([Item], list).ok) throw new Error('The list should be valid');
  return (process.memoryUsage().heapUsed - before) / length;
}

call(100_000);
const before = heapAfterCollection();
call(1_000_000);
const after = heapAfterCollection();
console.log(JSON.stringify({ before, after, small: bytesPerItem(10_000), large: bytesPerItem(100_000) }));
