import { compile } from './compile.js';
import type { Files } from './host.js';

/** Filled in by the build. */
declare const DECLARATIONS: Files;

addEventListener('message', ({ data }: MessageEvent<string>) => postMessage(compile(data, DECLARATIONS)));
