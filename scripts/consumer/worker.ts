// A Cloudflare Worker. Each answer says whether generated code has called the class's constructor.
import { builderFor, Length, prepare, StrictTypes, toPlain, tryParse, Valid } from 'builder-for';

let isGenerated = false;

function noteCaller(): void {
  isGenerated = /\n\s+at (?:Object\.)?(?:read|make) \(eval at/.test(new Error().stack ?? '');
}

@StrictTypes()
class Line {
  @Length(1, 9) sku: string = (noteCaller(), 'TEA');
}

@StrictTypes()
class Order {
  @Valid(() => [Line]) lines!: Line[];
}

@StrictTypes()
class Unprepared {
  @Length(1, 9) sku: string = (noteCaller(), 'TEA');
}

prepare(Order);

const CALLS: Record<string, () => unknown> = {
  '/parse': () => tryParse(Order, { lines: [{ sku: 'CUP' }] }),
  '/refuse': () => tryParse(Order, { lines: [{ sku: '' }] }).ok,
  '/build': () => toPlain(builderFor(Line).sku('POT').build()),
  '/unprepared': () => [tryParse(Unprepared, {}), tryParse(Unprepared, {})][1],
};

export default {
  fetch(request: Request): Response {
    const result = CALLS[new URL(request.url).pathname]?.();
    return Response.json({ result, isGenerated });
  },
};
