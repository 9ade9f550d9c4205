// One process runs them all, since NestJS is slow to load. Each also runs by itself.
import './requests.js';
import './transforms.js';
import './responses.js';
import './serializer.js';
import './leaks.js';
import './patches.js';
import './uploads.js';
import './start-up.js';
import './pipes.js';
import './oracle.js';
// Last, since the module works another way in a process that has loaded GraphQL.
import './graphql.js';
