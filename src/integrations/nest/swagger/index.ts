export { createDocument, type DocumentOptions } from './create-document.js';
