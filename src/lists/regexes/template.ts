// The replacement of a regex, in which `$1`, `${1}` and `${name}` stand for a group, and `$$` for a dollar sign.

/** Text to write as it is, and the numbers of the groups to write between it. Group 0 is the whole match. */
export type Template = (string | number)[];

const REFERENCE = /\$(?:\$|(\d+)|\{([^}]*)\}|\{)/g;
/** As sed, Python, JavaScript and Rust refer to a group. */
const FOREIGN_REFERENCE = /\\(\d)|\\g<(\w+)>|\$<(\w+)>|\$([a-z_]\w*)|\$&/gi;

/** `groupNames` has the name of each group from 1 on, or null. */
export function parseTemplate(
  replacement: string,
  groupNames: readonly (string | null)[],
  messages: { error(message: string): Error; warn(message: string): void },
): Template {
  const numberOf = (group: string): number | undefined => {
    if (!/^\d+$/.test(group)) return groupNames.indexOf(group) + 1 || undefined;
    return Number(group) <= groupNames.length ? Number(group) : undefined;
  };
  const template: Template = [];
  const addText = (text: string): void => {
    for (const [, ...groups] of text.matchAll(FOREIGN_REFERENCE))
      if (numberOf(groups.find(Boolean) ?? "0") !== undefined)
        messages.warn(
          "This replacement seems to refer to a group in another program's way, which is written as plain text. " +
            "Write $1 or ${name} for a group, and $0 for the whole match.",
        );
    if (text !== "") template.push(text);
  };

  let from = 0;
  for (const { 0: reference, 1: digits, 2: braced, index } of replacement.matchAll(REFERENCE)) {
    addText(replacement.slice(from, index));
    from = index + reference.length;
    if (reference === "${") throw messages.error("This replacement has ${ without }. Write $$ for a dollar sign.");
    const part = reference === "$$" ? "$" : numberOf(digits ?? braced);
    if (part === undefined) throw messages.error(lacksGroup(reference, groupNames));
    template.push(part);
  }
  addText(replacement.slice(from));
  return template;
}

/** The references to groups, as they are written. */
export function referencesIn(replacement: string): string[] {
  return (replacement.match(REFERENCE) ?? []).filter((reference) => reference !== "$$");
}

function lacksGroup(reference: string, groupNames: readonly (string | null)[]): string {
  const known = groupNames.map((name, index) => (name === null ? `$${index + 1}` : `\${${name}}`)).join(", ");
  const beforeDigit = known && /^\$\d\d/.test(reference) ? ", and ${1} for a group that a digit follows" : "";
  return (
    `This replacement has ${reference}, but its regex has ${known ? `only ${known}` : "no groups"}. ` +
    `Write $$ for a dollar sign${beforeDigit}.`
  );
}
