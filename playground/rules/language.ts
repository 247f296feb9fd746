// Colours for the rule editor. One small tokenizer serves both queries and JSON.

import { StreamLanguage } from "@codemirror/language";

export const ruleLanguage = StreamLanguage.define({
  token(stream) {
    if (stream.match(/#.*/)) return "comment";
    if (stream.match(/"(?:[^"\\]|\\.)*"(?=\s*:)/)) return null;
    if (stream.match(/"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?/)) return "string";
    if (stream.sol() && stream.match(/[\p{L}_][\p{L}\p{N}_-]*(?=\s*=)/u)) return "keyword";
    if (stream.match(/[\p{L}_][\p{L}\p{N}_]*:/u)) return "labelName";
    if (stream.match(/(?:\d+|true|false)\b/)) return "number";
    if (!stream.match(/[\p{L}\p{N}_]+/u)) stream.next();
    return null;
  },
});
