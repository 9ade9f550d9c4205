export { ListBody } from '../list-body.js';
export { ValidationPipe } from './validation-pipe.js';
