export { ListBody } from '../bodies.js';
export { ValidationPipe } from './validation-pipe.js';
