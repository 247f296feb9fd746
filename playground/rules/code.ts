import type { Rule } from "../../src/rules/index.js";
import { WINK_PIPELINE } from "../../src/rules/tokens/text-analyzer.js";
import { IMPORT_READ_FILE, literal, MAX_INLINE_LENGTH, program, textSource } from "../source.js";
import type { Setup } from "./worker.js";

/** A program that prints what the panel shows. */
export function rulesCode({ text, match, tokenizer }: Setup, rules: Rule[], isTagged: boolean): string {
  const isSpacy = tokenizer === "spacy";
  const imports = [...(isTagged ? ["fromWink"] : []), "RuleMatcher", isSpacy ? "spacyTokenizer" : "tokenize"];
  return program(
    isTagged && "// npm install wink-nlp wink-eng-lite-web-model",
    text.length > MAX_INLINE_LENGTH && IMPORT_READ_FILE,
    `import { ${imports.join(", ")} } from "hayrake/rules";`,
    isTagged && 'import model from "wink-eng-lite-web-model";\nimport winkNLP from "wink-nlp";',
    "",
    `const tokenizer = ${isSpacy ? 'spacyTokenizer("en")' : "tokenize"};`,
    isTagged && `const tag = fromWink(winkNLP(model, ${literal(WINK_PIPELINE)}), { tokenizer });`,
    `const rules = ${literal(rules)};`,
    `const matcher = new RuleMatcher(rules, { match: ${literal(match)}, tokenizer });`,
    "",
    `const text = ${textSource(text, "text.txt")};`,
    "const paragraphs = text.normalize().split(/(?<=\\n\\r?\\n)/);",
    `console.log(matcher.findAll(paragraphs.flatMap((it) => ${isTagged ? "tag" : "tokenizer"}(it))));`,
  );
}
