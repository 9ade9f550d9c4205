// Steps that the compiler holds in order.
import { builderFor, Check, NotNull, OneOf } from 'builder-for';
import { showRefusal } from '../report.js';

@Check<House>(({ roof, frame }) => roof !== 'flat' || frame === 'concrete', {
  path: 'roof',
  message: 'can be flat only on a concrete frame',
})
class House {
  @NotNull() @OneOf(['slab', 'piles']) readonly foundation!: 'slab' | 'piles';
  @NotNull() @OneOf(['timber', 'concrete']) readonly frame!: 'timber' | 'concrete';
  @NotNull() @OneOf(['gabled', 'flat']) readonly roof!: 'gabled' | 'flat';
}

const plot = builderFor(House).inOrder('foundation', 'frame', 'roof');

console.log(plot.clone().foundation('slab').frame('concrete').roof('flat').build());
showRefusal(() => plot.clone().foundation('piles').frame('timber').roof('flat').build());

try {
  // @ts-expect-error: the roof cannot come before the frame.
  plot.clone().foundation('slab').roof('gabled');
} catch (error) {
  console.log((error as Error).message);
}
