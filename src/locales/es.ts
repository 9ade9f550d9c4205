/**
 * Spanish messages. Importing this module is all it takes: `import 'builder-for/locales/es'`.
 *
 * @packageDocumentation
 */
import { addLanguage } from '../report/messages.js';
import { spanish } from '../rules/messages/es.js';

addLanguage('es', spanish);
