// Each published list with a text of the kind that it is meant for, and the options that its users set.

import type { Material } from "./generated.js";
import { LISTS } from "./published-lists.js";
import { loadText, type TEXTS } from "./published-texts.js";

export interface Pair {
  list: keyof typeof LISTS;
  text: keyof typeof TEXTS;
  ignoreCase?: boolean;
  wholeWords?: boolean;
  /** Not to be timed while tuning, so that it shows how a change does on material that it was not made for. */
  heldOut?: boolean;
}

const [ignoreCase, wholeWords, heldOut] = [true, true, true];

export const PAIRS: Record<string, Pair> = {
  firewall: { list: "firewall", text: "webLog", ignoreCase },
  crawlers: { list: "crawlers", text: "webLog", ignoreCase, heldOut },
  "ad-hosts": { list: "adHosts", text: "webLog" },
  emotet: { list: "emotet", text: "networkLogs", heldOut },

  "malware-strings": { list: "malwareStrings", text: "archiver" },
  "anti-debug": { list: "antiDebug", text: "archiver", ignoreCase },
  "malware-families": { list: "malwareFamilies", text: "notifiers", heldOut },

  "english-block-list": { list: "blockList", text: "dialogue", ignoreCase, wholeWords },
  profanity: { list: "profanity", text: "tweets", ignoreCase, wholeWords, heldOut },
  sentiment: { list: "sentiment", text: "tweets", ignoreCase, wholeWords },
  "english-stop-words": { list: "englishStopWords", text: "news", ignoreCase, wholeWords },
  misspellings: { list: "misspellings", text: "sourceCode", ignoreCase, wholeWords },

  "russian-block-list": { list: "russianBlockList", text: "russianComments", ignoreCase, wholeWords },
  "russian-stop-words": { list: "russianStopWords", text: "russianComments", ignoreCase, wholeWords, heldOut },
  "arabic-stop-words": { list: "arabicStopWords", text: "arabicTweets", wholeWords },
  "chinese-block-list": { list: "chineseBlockList", text: "chineseComments" },
  "chinese-food": { list: "chineseFood", text: "chineseReviews", heldOut },
  "japanese-sentiment": { list: "japaneseSentiment", text: "japaneseChat" },
  "japanese-block-list": { list: "japaneseBlockList", text: "japaneseChat", heldOut },

  emoji: { list: "emoji", text: "tweets" },
  "emoji-in-arabic": { list: "emoji", text: "arabicTweets", heldOut },

  cities: { list: "cities", text: "news", wholeWords },
  countries: { list: "countries", text: "news", wholeWords },
  companies: { list: "companies", text: "news", wholeWords, heldOut },
  surnames: { list: "surnames", text: "mail", ignoreCase, wholeWords },

  "error-words": { list: "errorWords", text: "systemLogs", ignoreCase },
  "log-levels": { list: "logLevels", text: "systemLogs", wholeWords },
  "warning-comments": { list: "warningComments", text: "sourceCode", ignoreCase, wholeWords, heldOut },
  todo: { list: "todo", text: "systemLogs" },
  log4shell: { list: "log4shell", text: "webLog", ignoreCase },
};

/** Of keywords that are the same under the pair's options, one is kept, since each tool treats duplicates in its own way. */
export function pairMaterial({ list, text, ignoreCase }: Pair): Material<Buffer> {
  const keywords = LISTS[list].read().filter((keyword) => keyword !== "");
  const distinct = new Map(keywords.map((keyword) => [ignoreCase ? keyword.toLowerCase() : keyword, keyword]));
  return { patterns: [...distinct.values()], haystack: loadText(text) };
}
