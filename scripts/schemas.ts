// Rewrites the published JSON Schemas from the definitions in src/: npm run schemas
import { writeFileSync } from "node:fs";
import { packagePath } from "../src/common/package.ts";
import { jsonSchemas } from "../src/exports/json-schemas.ts";

for (const [name, schema] of Object.entries(jsonSchemas())) {
  writeFileSync(packagePath("schemas", name), `${JSON.stringify(schema, null, 2)}\n`);
}
