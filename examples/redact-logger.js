// Keeps known secrets out of a pino log, wherever they stand: in a message, a URL, a header or an error.
// pino's own `redact` hides fields by name. This hides values, and so only those that you list.
// Needs:  npm install pino

import { encodings, KeywordMatcher } from "hayrake";
import pino from "pino";

// A real program takes these from its environment or its vault.
const password = 'fake p@ss"word';
const token = "fake-token-0123456789";

// pino writes JSON, so each form of a secret is also listed as pino escapes it. That covers JSON inside a message.
const forms = [password, token].flatMap(encodings);
const secrets = new KeywordMatcher([...forms, ...forms.map((form) => JSON.stringify(form).slice(1, -1))]);

const logger = pino({
  base: undefined,
  timestamp: false,
  // This hook sees each finished line, from child loggers too. The line stays JSON as long as a secret is found only
  // inside strings, so list no secret that is a number or is very short.
  hooks: { streamWrite: (line) => secrets.redact(line, { mask: "[hidden]" }) },
});

logger.info({ password }, "connecting");
logger.info({ url: `/login?${new URLSearchParams({ password })}` }, "request");
logger.info({ authorization: `Basic ${btoa(`ann:${password}`)}` }, "request");
logger.warn(`unexpected body ${JSON.stringify({ password })}`);
logger.child({ job: "sync" }).error({ reason: String(new Error(`${token} has expired`)) }, "failed");
