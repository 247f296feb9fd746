// Redacts a language model's reply while it streams to the client as server-sent events. Only text that could begin a
// secret is held back. The text is redacted before it is cut into events, since a secret may span two of them.

import { once } from "node:events";
import { createServer } from "node:http";
import { pipeline } from "node:stream/promises";
import { setTimeout } from "node:timers/promises";
import { KeywordMatcher } from "hayrake";

const secrets = new KeywordMatcher(["Project Bluebird", "Ann Lee", "Lee Street"], {
  ignoreCase: true,
  collapseSpaces: true,
});

/** Stands in for a model, which sends a few characters at a time. */
async function* reply() {
  const text = "The project plan is ready.\nProject  BLUEBIRD moves to the Ann Lee Street office in May.\n";
  for (let at = 0; at < text.length; at += 3) yield setTimeout(15, text.slice(at, at + 3));
}

/** Each piece is sent as JSON, because a bare line end would end the event's data. */
async function* asEvents(pieces) {
  for await (const piece of pieces) yield `data: ${JSON.stringify(piece)}\n\n`;
  yield "event: done\ndata:\n\n";
}

const server = createServer((request, response) => {
  response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
  const redacted = ReadableStream.from(reply()).pipeThrough(secrets.redactStream({ mask: "[hidden]" }));
  // If the model fails or the client leaves, the connection ends, and the text that was held back is never sent.
  pipeline(asEvents(redacted), response).catch((error) => console.error(`The reply was cut short: ${error.message}`));
});
await once(server.listen(0, "127.0.0.1"), "listening");

// The client. In a browser, EventSource does this.
const { body } = await fetch(`http://127.0.0.1:${server.address().port}/`);
let unread = "";
for await (const chunk of body.pipeThrough(new TextDecoderStream())) {
  const events = (unread + chunk).split("\n\n");
  unread = events.pop();
  for (const event of events) if (event.startsWith("data: ")) process.stdout.write(JSON.parse(event.slice(6)));
}
server.close();
