export type { ValidationPipeOptions } from './options.js';
export { ValidationPipe } from './validation-pipe.js';
export { ListBody } from './list-body.js';
