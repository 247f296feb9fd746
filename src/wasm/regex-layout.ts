// The tables of the regexes' kernel. kernels/regex.ts imports this file too, so it holds only integer constants.

// A cell of a DFA: the index of a state's row, above two bits. As a row is of 32-bit cells, it is also the row's offset
// in bytes, once those bits are cleared.

/** A match ended just before the character that led here. */
export const CELL_MATCHED = 1;
/** No thread is under way. */
export const CELL_EMPTY = 2;
export const CELL_FLAG_BITS = 2;

// A copy of a DFA: a byte for the column of each UTF-16 unit, and then the cells. What is not yet copied is zero.

export const DFA_CELLS = 0x10000;

// An alarm: where a match ends, the cell after it, and the last place before it where no thread was under way.

export const ALARM_END = 0;
export const ALARM_CELL = 1;
export const ALARM_EMPTY_AT = 2;
export const ALARM_INTEGERS = 3;
/** The most units that one call of the kernel takes. Each may raise an alarm. */
export const SCOUT_UNITS = 32768;
