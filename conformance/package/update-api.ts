import { writeFileSync } from "node:fs";
import { apiReports } from "./api-report.js";

for (const { path, text } of apiReports()) writeFileSync(path, text);
