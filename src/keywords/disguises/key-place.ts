// How far a text has come through a keyword and its suffix.
//
// Every key may take every suffix, so the suffixes have one trie of their own, which a path enters where a key ends.
// A text may therefore be at several places at once:
//
//   keys "cat" and "catsup", suffix "s"
//
//   text     c     a      t       s
//   places   "c"   "ca"   "cat"   "cats"
//                                 "cat" + "s"

import { type Keys, NO_KEY } from "../../engines/keys.js";
import { type Folding, Role } from "../../text/folding.js";
import { KeyTrieNode } from "./key-trie.js";

export class KeyPlace {
  /** A node of the keys' trie, or of the suffixes' once `#stem` is set. */
  readonly #node: KeyTrieNode;
  /** The key that the suffix follows, or NO_KEY. */
  readonly #stem: number;
  /** The root of the suffixes' trie. */
  readonly #suffixes: KeyTrieNode;

  static rootOf(keys: Keys, suffixes: Keys): KeyPlace {
    return new KeyPlace(new KeyTrieNode(keys), NO_KEY, new KeyTrieNode(suffixes));
  }

  private constructor(node: KeyTrieNode, stem: number, suffixes: KeyTrieNode) {
    this.#node = node;
    this.#stem = stem;
    this.#suffixes = suffixes;
  }

  /** The same for all objects that stand for this place. */
  get name(): string {
    return `${this.#node.name},${this.#stem}`;
  }

  /** The key that ends here, with a suffix or without, or NO_KEY. */
  get key(): number {
    return this.#stem === NO_KEY || this.#node.key === NO_KEY ? this.#node.key : this.#stem;
  }

  /** Whether nothing can follow. */
  get isLast(): boolean {
    return this.#node.isLeaf && !this.#suffixStart;
  }

  /** The keys that end here or further on. */
  get keysAhead(): Int32Array {
    return this.#stem === NO_KEY ? this.#node.keysBelow : Int32Array.of(this.#stem);
  }

  /** Whether `count` more characters may follow, where a suffix has at most `suffixLength`. */
  mayGoOnFor(count: number, suffixLength: number): boolean {
    return this.#node.goesOnFor(this.#stem === NO_KEY ? count - suffixLength : count);
  }

  /** The places that these bytes lead to. A key may end among them, as "as" does in the "ss" that ß folds to. */
  after(bytes: Uint8Array): KeyPlace[] {
    const node = this.#node.descend(bytes);
    const places = node ? [this.#at(node)] : [];
    if (this.#stem !== NO_KEY || this.#suffixes.isLeaf) return places;
    for (let split = 0; split < bytes.length; split++) {
      const stem = this.#node.descend(bytes.subarray(0, split))?.key ?? NO_KEY;
      const suffix = stem !== NO_KEY && this.#suffixes.descend(bytes.subarray(split));
      if (suffix) places.push(new KeyPlace(suffix, stem, this.#suffixes));
    }
    return places;
  }

  /** The places that one letter leads to. It includes what `folding` joins to it, such as its marks. */
  *afterAnyLetter(folding: Folding | undefined): Generator<KeyPlace> {
    for (const [codePoint, place] of this.#children())
      if (/\p{L}/u.test(String.fromCodePoint(codePoint)) && !isJoiner(codePoint, folding))
        yield* place.#withJoiners(folding);
  }

  /** Whether every text that completes `key` from the place `inner`, which may be of other keys, completes a key from here. */
  endsWith(inner: KeyPlace, key: number): boolean {
    if (inner.#stem !== NO_KEY) return this.#stem !== NO_KEY && this.#node.name === inner.#node.name;
    return this.#stem === NO_KEY && (this.#node.descend(inner.#node.restOf(key))?.key ?? NO_KEY) !== NO_KEY;
  }

  /** If a suffix may begin here, the same place in the suffixes' trie. */
  get #suffixStart(): KeyPlace | undefined {
    const suffixes = this.#suffixes;
    if (this.#stem !== NO_KEY || this.#node.key === NO_KEY || suffixes.isLeaf) return undefined;
    return new KeyPlace(suffixes, this.#node.key, suffixes);
  }

  #at(node: KeyTrieNode): KeyPlace {
    return new KeyPlace(node, this.#stem, this.#suffixes);
  }

  *#children(): Generator<[codePoint: number, place: KeyPlace]> {
    for (const [codePoint, node] of this.#node.children()) yield [codePoint, this.#at(node)];
    const suffixStart = this.#suffixStart;
    if (suffixStart) yield* suffixStart.#children();
  }

  /** This place, and those that only joiners lead to. */
  #withJoiners(folding: Folding | undefined): KeyPlace[] {
    const places: KeyPlace[] = [this];
    if (!folding?.joinsMarks) return places;
    // The loop also visits the places that it appends.
    for (const place of places)
      for (const [codePoint, child] of place.#children()) if (isJoiner(codePoint, folding)) places.push(child);
    return places;
  }
}

function isJoiner(codePoint: number, folding: Folding | undefined): boolean {
  const role = folding?.character(codePoint).role;
  return role === Role.Mark || role === Role.Jamo;
}
