/**
 * French messages. Importing this module is all it takes: `import 'builder-for/locales/fr'`.
 *
 * @packageDocumentation
 */
import { addLanguage } from '../report/messages.js';
import { french } from '../rules/messages/fr.js';

addLanguage('fr', french);
