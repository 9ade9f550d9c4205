/**
 * German messages. Importing this module is all it takes: `import 'builder-for/locales/de'`.
 *
 * @packageDocumentation
 */
import { addLanguage } from '../report/messages.js';
import { german } from '../rules/messages/de.js';

addLanguage('de', german);
