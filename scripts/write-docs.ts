import fs from 'node:fs';
import path from 'node:path';
import { referencePages } from './lib/reference';

for (const [file, text] of Object.entries(referencePages))
  fs.writeFileSync(path.join(__dirname, '..', file), text);
