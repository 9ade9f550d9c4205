// Runs on each version of @nestjs/swagger.
import 'reflect-metadata';
import './oracle.js';
import './as-stock.js';
import './additions.js';
