import { join } from 'node:path';
import { ROOT } from '../../scripts/tools.mjs';

export { ROOT };
export const SITE = join(ROOT, 'site');
/** What VitePress reads. It lies under site/, so that its pages find Vue. */
export const PAGES = join(SITE, 'build/pages');
export const OUTPUT = join(ROOT, 'build/site');
