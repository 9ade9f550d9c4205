export { BodyOf, ListBody, PatchBody } from './bodies.js';
export { type AsyncModuleOptions, BuilderForModule } from './module.js';
export type { ModuleOptions, ModuleRequest } from './module-options.js';
export type { ValidationPipeOptions } from './options.js';
export type { PatchOf } from './patch-of.js';
export { Returns } from './returns.js';
export { ValidationPipe } from './validation-pipe.js';
