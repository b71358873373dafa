// Writes scenario.schema.json from the schema that checks scenarios. A test fails while the two differ.
import { writeFileSync } from 'node:fs';
import { jsonSchema } from '../dist/scenario/schema.js';

writeFileSync('scenario.schema.json', `${JSON.stringify(jsonSchema(), null, 2)}\n`);
