// A rule about two properties. Its tests, in test/samples, build eras with validation suppressed.
import { builderFor } from 'builder-for';
import { showRefusal } from '../report.js';
import { Era } from './era-model.js';

const meiji = builderFor(Era).requiring('name', 'beginning').name('Meiji').beginning(1868).end(1912);

console.log(meiji.build());
showRefusal(() => meiji.clone().end(1800).build());
showRefusal(() => builderFor(Era).build());
