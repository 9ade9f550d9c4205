// One process runs them all, since TypeORM and PGlite are slow to start. Each also runs by itself.
import './writes.js';
import './relations.js';
import './keys.js';
import './patches.js';
import './partly-loaded.js';
import './columns-written.js';
import './inheritance.js';
import './async-rules.js';
import './column-types/round-trip.js';
import './column-types/stored-forms.js';
import './operations/oracle.js';
import './ddl.js';
import './migrations.js';
import './rule-edits/oracle.js';
import './format-1/upgrade.js';
import './strict-types.js';
