// What the regex kernels and TypeScript agree on. Like layout.ts, it holds only integer constants.

// A block of text. Each UTF-16 unit has a symbol of one byte, which for ASCII is the character itself.

/** Any character outside ASCII. */
export const SYMBOL_OTHER = 0x80;
/** Beyond the start or end of the text, or of a line that is a text of its own. */
export const SYMBOL_EDGE = 0x81;
/** After a text that later input may go on. */
export const SYMBOL_UNREAD = 0x82;
/** Text that is not in the block. */
export const SYMBOL_OUTSIDE = 0x83;
export const SYMBOL_COUNT = 0x84;

// The table of a pass: a row for each symbol. kernels/shapes.ts describes them.

export const SHAPES_PER_PASS = 8;
export const SHAPE_LENGTH = 13;
export const ROW_BYTES = 32;
/** The byte of a row that holds the first position. The later positions come before it. */
export const ROW_FIRST_POSITION = 28;
/** The rows are followed by the address of each shape's probe, or zero if it has none. */
export const PASS_PROBES = SYMBOL_COUNT * ROW_BYTES;
export const PASS_BYTES = PASS_PROBES + 4 * SHAPES_PER_PASS;

// A set of characters: a verdict for each symbol, and then a bit for each ASCII character.

export const SET_BITS = 144;
/** With its padding, up to the next cache line. */
export const SET_BYTES = 192;

export const VERDICT_NO = 0;
export const VERDICT_YES = 1;
/** The character is still unread. */
export const VERDICT_OPEN = 2;
/** The kernel cannot tell. */
export const VERDICT_UNKNOWN = 3;
/** It depends on the UTF-16 unit, and TypeScript has to be asked. */
export const VERDICT_ASK = 4;
/** The answers are remembered in a hash table of this many entries, each of 8 bytes. */
export const ANSWER_BITS = 13;

// An instruction of the backtracker. Its references are addresses.

/** A bit for each ASCII character that a match from this instruction may have first, and for each that it may have second. */
export const INSTRUCTION_FIRST = 0;
export const INSTRUCTION_SECOND = 16;
export const INSTRUCTION_OP = 32;
export const INSTRUCTION_NEXT = 36;
/** A set of characters, another instruction, or the number of a slot. */
export const INSTRUCTION_OPERAND = 40;
/** The bounds of a repeat. An assertion or a lookaround has its LOOKS and IS_NEGATED bits here. */
export const INSTRUCTION_MIN = 44;
export const INSTRUCTION_MAX = 48;
export const INSTRUCTION_BYTES = 52;

/** Consumes one character of a set. */
export const OP_CHAR = 0;
/** These two consume from `min` to `max` characters of a set, and prefer as many, or as few, as will do. They go only forward. */
export const OP_GREEDY = 1;
export const OP_LAZY = 2;
/** Goes on at `next`, and if that fails, at the operand. */
export const OP_SPLIT = 3;
/** Tests the characters beside the place against a set. If it looks both ways, just one of them must be a member. */
export const OP_ASSERT = 4;
/** Runs the program at the operand as a lookaround. */
export const OP_LOOK = 5;
/** These two enclose an optional round of a repeat, which fails if it consumes nothing. */
export const OP_BEGIN_ROUND = 6;
export const OP_END_ROUND = 7;
/** These two note the place in the slot of a group, or empty that slot. */
export const OP_SAVE = 8;
export const OP_CLEAR = 9;
export const OP_MATCH = 10;

/** For one call. A step pushes at most one frame, so the stack cannot overflow. */
export const MAX_STEPS = 32768;

export const LOOKS_AHEAD = 1;
export const LOOKS_BEHIND = 2;
export const IS_NEGATED = 4;

// What the backtracker returns, if not the end of a match.

export const FAILED = -1;
/** The result depends on unread input. */
export const OPEN = -VERDICT_OPEN;
/** It ran out of steps, or met something that it cannot decide. */
export const GAVE_UP = -VERDICT_UNKNOWN;
