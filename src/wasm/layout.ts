// The layout of WebAssembly memory and of the fingerprint tables. The kernels import this file too, so it holds only
// integer constants, which read the same in TypeScript and AssemblyScript.

/** The starts that go through the stages together. Their lists then stay in the first-level cache. */
export const BLOCK_STARTS = 8192;
/** The most starts, or key ids, that one call of a kernel takes. */
export const CALL_STARTS = 65536;
/** Kernels read and write whole vectors, up to this far past the end of their data. */
export const SLACK = 256;

// Working space of the engine, at the bottom of every memory. The first KiB stays free, which lets the compiler
// move small constants into the offsets of loads.

/** Where a kernel that has more than one result leaves the others. */
export const RESULTS = 1024;
export const START_BITS = RESULTS + SLACK;
export const MERGED_BITS = START_BITS + BLOCK_STARTS / 8 + SLACK;
export const BUSY_WORDS = MERGED_BITS + BLOCK_STARTS / 8 + SLACK;
export const WORKLIST = BUSY_WORDS + BLOCK_STARTS / 16 + SLACK;
export const CANDIDATES = WORKLIST + 8 * BLOCK_STARTS + SLACK;
export const MERGED_KEYS = CANDIDATES + 8 * BLOCK_STARTS + SLACK;
/** The word kernel merges nothing, so its copy of a block can lie here. */
export const WORD_COPY = MERGED_KEYS;
export const HITS = MERGED_KEYS + 4 * BLOCK_STARTS + SLACK;
export const ENGINE_END = HITS + 8 * CALL_STARTS + SLACK;

// Working space of the text kernels, in the shared memory only.

/** The longest window, in bytes or UTF-16 units, that the text kernels take. */
export const WINDOW_UNITS = 131072;
export const SOURCE_BYTES = 3 * WINDOW_UNITS;
/** The folding kernel makes no character more than this many times as long. */
export const MAX_GROWTH = 3;
export const FOLDED_BYTES = MAX_GROWTH * SOURCE_BYTES;
/** Room for an edit at every second byte, since an edit covers at least two bytes of the source. */
export const EDITS_BYTES = 8 * SOURCE_BYTES;

export const SHUFFLES = ENGINE_END;
export const UTF16 = SHUFFLES + 256 * 16;
export const SOURCE = UTF16 + 2 * WINDOW_UNITS + SLACK;
export const UNIT_INDEX = SOURCE + SOURCE_BYTES + SLACK;
export const FOLDED = UNIT_INDEX + SOURCE_BYTES / 4 + SLACK;
export const EDITS = FOLDED + FOLDED_BYTES + SLACK;
export const TEXT_END = EDITS + EDITS_BYTES + SLACK;

// A directory: the addresses of one engine's parts.

export const DIRECTORY_TEXT = 0;
export const DIRECTORY_BOUNDS = 4;
export const DIRECTORY_LONGEST_PREFIX = 8;
export const DIRECTORY_TABLES = 12;
/** While the tables are built: the keys of each slot in turn. */
export const DIRECTORY_GROUPS = 16;
export const DIRECTORY_BYTES = 20;

// The tables: a header, the length classes from short to long, their prefilters and slots, the short keys, then
// the tree nodes. All offsets count from the header, so the tables work at any address.

export const TABLES_CLASS_COUNT = 0;
export const TABLES_NODES = 4;
/** Zero if there is no table of short keys. */
export const TABLES_SHORT = 8;
export const TABLES_CLASSES = 12;

// The table of short keys: a byte for each byte's symbol, four integers, and a key id or -1 for each index.

export const SHORT_SYMBOLS = 0;
export const SHORT_LENGTH = 256;
export const SHORT_RADIX = 260;
export const SHORT_TABLE_MASK = 264;
export const SHORT_STOP_BYTE = 268;
export const SHORT_KEYS = 272;

// A length class.

export const CLASS_MIN_LENGTH = 0;
export const CLASS_STRIDE = 4;
export const CLASS_GRAM_LENGTH = 8;
export const CLASS_PREFILTER = 12;
/** A power of two. */
export const CLASS_PREFILTER_BYTES = 16;
export const CLASS_SLOTS = 20;
export const CLASS_SLOT_COUNT = 24;
/** One of the four kinds of prefilter below. */
export const CLASS_KIND = 28;
/** Under KIND_LONG_STRIDE, the size of the table of offset masks, which follows the prefilter. A power of two. */
export const CLASS_MASKS_BYTES = 32;
/** Under KIND_HANDFUL, a byte for each of the four offsets that are tested. */
export const CLASS_OFFSETS = 32;
export const CLASS_BYTES = 36;

export const KIND_STAMPS = 0;
export const KIND_LONG_STRIDE = 1;
export const KIND_HANDFUL = 2;
export const KIND_WORDS = 3;

export const MAX_GRAM_LENGTH = 16;
export const MAX_PREFIX_LENGTH = 16;
export const MAX_STAMPS_STRIDE = 4;
export const MAX_LONG_STRIDE = 32;

// The prefilter of a handful of keys: four vectors, and the number of keys that were added.

export const HANDFUL_KEY_COUNT = 64;
export const HANDFUL_ORDER = 7;

// The prefilter of whole words: six vectors that describe the word characters, and a bitmap of CLASS_PREFILTER_BYTES.

export const WORDS_BY_LOW_NIBBLE = 0;
export const WORDS_BY_HIGH_NIBBLE = 16;
export const WORDS_LOWEST_BY_LEAD = 32;
export const WORDS_SPAN_BY_LEAD = 48;
export const WORDS_HOLE_BY_LEAD = 64;
/** A vector full of the first byte of the letters that the vectors by lead begin with. */
export const WORDS_FIRST_LEAD = 80;
export const WORDS_FILTER = 128;

/** The size of each of the two tables of kernels/masked-words.ts. */
export const HALF_TABLE_BYTES = 4 * 0x10000;

// A reference is a key's id plus one, zero for no key, or the bitwise complement of a node's offset, in integers from
// the first node. At the limit of 20 million keys, it still fits in 28 bits.

export const SLOT_BLOOM = 0;
/** A reference in the high bits. The low ones say how many bytes before its furthest possible offset the slot checks. */
export const SLOT_LINK = 4;
export const SLOT_BYTES = 8;
export const RETREAT_BITS = 4;
export const MAX_RETREAT = (1 << RETREAT_BITS) - 1;

/** 64 bits from the top down, one for each symbol that has a child. */
export const NODE_SYMBOLS = 0;
/** `32 * position + shift`. The symbol is the six bits from `shift` up of the byte at `position`. */
export const NODE_PROBE = 8;
/** The reference for a symbol without a child. The children follow, from the highest symbol down. */
export const NODE_REFERENCES = 12;

// A folding table: an integer for each code point below FOLD_CODE_POINTS, two shortcuts for characters of two
// bytes, and a pool of replacements.

export const FOLD_CODE_POINTS = 0x20000;
/** For any two bytes: the two that they fold to, if they are such a character and it is known. Otherwise zero. */
export const FOLD_PAIRS = 4 * FOLD_CODE_POINTS;
/** A bit for every 8 code points below 0x800, set once all of them are known to fold to themselves. */
export const FOLD_UNCHANGED = FOLD_PAIRS + 2 * 0x10000;
export const FOLD_POOL = FOLD_UNCHANGED + 32;
/** The last byte of a replacement is its length. */
export const FOLD_REPLACEMENT_BYTES = 16;
export const FOLD_TABLE_BYTES = FOLD_POOL + 16384 * FOLD_REPLACEMENT_BYTES;
/** A negative entry holds, in its low bytes, a character of the same length. A larger one is an offset in the pool. */
export const FOLD_UNKNOWN = 0;
export const FOLD_DEFERRED = 1;

export const FOLDS_CASE = 1;
export const FOLDS_SPACES = 2;
export const KEEPS_INVALID = 4;
export const STOPS_AT_ESCAPE = 8;

// An edit: a piece of the source, and the piece of the folded text that it became.

export const EDIT_FOLDED_START = 0;
export const EDIT_FOLDED_END = 1;
export const EDIT_SOURCE_START = 2;
export const EDIT_SOURCE_END = 3;
export const EDIT_INTEGERS = 4;

/** No UTF-8 holds these bytes, so they equal nothing in a pattern. */
export const LONE_SURROGATE_BYTE = 0xc0;
export const INVALID_BYTE = 0xff;

// Working space of the regex kernels. It is that of the keyword search, which does not run while they have a block loaded.

export const SYMBOLS = FOLDED + SLACK;
/** For each start, a bit for each shape that does not fit there. */
export const MISFITS = SOURCE + SLACK;
/** For each start where some shape fits: its index in the block, above a bit for each such shape. */
export const FITS = EDITS;
export const STACK = HITS;
/** The places where each group starts and ends, or zero. */
export const SLOTS = CANDIDATES;

// The tables of DNA motifs with mismatches: a header, and the parts that it names. All offsets count from the header.

export const MOTIFS_MISMATCHES = 0;
export const MOTIFS_GRAM_BASES = 4;
/** The group of the seeds that are tried at every position. It is the last. */
export const MOTIFS_EVERYWHERE = 8;
/** A bit for each gram, set if it has a group of seeds. */
export const MOTIFS_BITMAP = 12;
/** For each word of the bitmap, the number of bits set before it. That number, for a gram's own bit, is its group. */
export const MOTIFS_RANKS = 16;
/** For each group, the offset of its first member, and then the end of the last. A member is the offset of a seed. */
export const MOTIFS_FIRSTS = 20;
/** For each byte of the haystack from 0x60 to 0x7f, its set of bases. */
export const MOTIFS_LETTERS = 32;
export const MOTIFS_HEADER_BYTES = 64;

// A seed. Those of one motif are adjacent.

/** The offset of the motif's codes: for each, a byte of the bits that it forbids, then zeros to fill CODE_ROW_BYTES. */
export const SEED_CODES = 0;
export const SEED_MOTIF_LENGTH = 4;
/** Where the seed begins in its motif. */
export const SEED_OFFSET = 8;
export const SEED_LENGTH = 12;
/** The most mismatches that may lie in the seed. */
export const SEED_TOLERANCE = 16;
/** The offset of the motif's first seed. */
export const SEED_FIRST = 20;
/** The id of a match with no mismatch. Each mismatch adds one. */
export const SEED_ID = 24;
export const SEED_BYTES = 28;
export const CODE_ROW_BYTES = 32;

// A set of bases has a bit for each of A, C, G and T. Every code of a motif forbids these two other bits.

/** A character of the haystack that is always a mismatch. */
export const UNKNOWN_BASE = 0x10;
/** White space or a control character, which no match may hold. */
export const SEQUENCE_BREAK = 0x80;
