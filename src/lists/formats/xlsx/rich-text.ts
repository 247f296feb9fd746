// A shared or inline string is one `t` element or several runs of them. Phonetic runs (`rPh`) hold a reading aid that
// is no part of the text.

/** Whether the element `name` under `parent` holds a piece of a string. */
export function isTextPiece(name: string, parent: string | undefined): boolean {
  return name === "t" && parent !== "rPh";
}

/** Undoes escapes such as `_x000D_`, which stand for characters that XML cannot hold. Every line end becomes `\n`. */
export function decodeString(stored: string): string {
  return (
    stored
      // XML's own line ends come first: Excel writes CRLF as `_x000D_` followed by one of them.
      .replaceAll("\r\n", "\n")
      .replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
      .replace(/\r\n?/g, "\n")
  );
}
