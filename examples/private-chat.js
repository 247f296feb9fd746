// A proxy for a chat API in OpenAI's format. The model sees placeholders in place of personal data, and the client gets
// the real values back while the answer streams. The model and the client are stand-ins, so this runs as it is.

import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { KeywordMatcher } from "hayrake";
import { personalData, Redactor } from "hayrake/redact";

const customers = new KeywordMatcher(["Ann Lee", "Zoë O'Neil"], { ignoreCase: true, wholeWords: true });
const redactor = new Redactor([...personalData, { label: "NAME", matcher: customers }]);

const model = await serve(async (request, response) => {
  const { messages } = await json(request);
  const question = messages.at(-1).content;
  console.log(`The model read: ${question}`);
  const [name, email, card] = question.match(/<\w+>/g);
  await sendAnswer(
    response,
    `Dear ${name}, ${card} is refunded. A receipt is on its way to ${email}.`.match(/.{1,4}/g),
  );
});

const proxy = await serve(async (request, response) => {
  const body = await json(request);
  // A client sends the whole conversation each time, so each request can have a table of its own.
  const placeholders = redactor.placeholders();
  // Only text is passed on: `hide` throws on content that is a list of parts, which could hold anything.
  const messages = body.messages.map(({ role, content }) => ({ role, content: placeholders.hide(content) }));
  const answer = await ask(model.url, { model: body.model, messages });
  // The text is restored, not the events, since a placeholder may span two of them and a value may need escaping.
  await sendAnswer(response, answer.pipeThrough(placeholders.restoreStream()));
});

const content = "I am Zoë O'Neil (zoe@corp.example). Please refund 4111 1111 1111 1111.";
const answer = await ask(proxy.url, { model: "mock", messages: [{ role: "user", content }] });
process.stdout.write("The client read: ");
for await (const piece of answer) process.stdout.write(piece);
process.stdout.write("\n");
proxy.server.close();
model.server.close();

async function serve(handle) {
  const server = createServer((request, response) =>
    handle(request, response).catch((error) => {
      // The message is not logged, since it may quote the request.
      console.error(`A request failed with a ${error.name}.`);
      if (response.headersSent) response.destroy();
      else response.writeHead(502).end();
    }),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, url: `http://127.0.0.1:${server.address().port}/v1/chat/completions` };
}

/** Returns the text of the answer as a stream. */
async function ask(url, request) {
  const headers = { "content-type": "application/json" };
  const response = await fetch(url, { method: "POST", headers, body: JSON.stringify({ ...request, stream: true }) });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return ReadableStream.from(readAnswer(response.body));
}

async function* readAnswer(body) {
  let unread = "";
  for await (const chunk of body.pipeThrough(new TextDecoderStream())) {
    const lines = (unread + chunk).split("\n");
    unread = lines.pop();
    for (const data of lines.filter((line) => line.startsWith("data:")).map((line) => line.slice(5).trim())) {
      if (data === "[DONE]") return;
      yield JSON.parse(data).choices[0]?.delta.content ?? "";
    }
  }
  throw new Error("The answer was cut short.");
}

async function sendAnswer(response, pieces) {
  response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
  await pipeline(async function* () {
    for await (const content of pieces)
      yield `data: ${JSON.stringify({ choices: [{ index: 0, delta: { content } }] })}\n\n`;
    yield "data: [DONE]\n\n";
  }, response);
}
