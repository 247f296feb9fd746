// A backtracker that counts its steps, and gives up when they run out. It builds nothing as it goes, so it is as quick on
// the first text as on any later one, which a lazy DFA is not. The DFA takes over where it gives up.
//
// Each instruction knows the characters with which a match from there can begin, so most choices are never tried:
//
//   regex   key[ \w]{0,20}(?:=|:)\d+
//   text    key ring = x                  the repeat takes " ring ", and only "=" can begin what follows it.
//                                         That fails at the space, and no earlier place has "=" or ":". So it is done.
//
// A place is the address of a symbol. Every read is in bounds, since a symbol that no set accepts stands at each end.

import { RESULTS, STACK, SYMBOLS, UTF16 } from "../src/wasm/layout";
import { ANSWER_BITS, FAILED, GAVE_UP, IS_NEGATED, LOOKS_AHEAD, LOOKS_BEHIND, SYMBOL_OTHER } from "../src/wasm/regex-layout";
import { INSTRUCTION_FIRST, INSTRUCTION_MAX, INSTRUCTION_MIN, INSTRUCTION_NEXT, INSTRUCTION_OP, INSTRUCTION_OPERAND } from "../src/wasm/regex-layout";
import { OP_ASSERT, OP_BEGIN_ROUND, OP_CHAR, OP_END_ROUND, OP_GREEDY, OP_LAZY, OP_LOOK, OP_SPLIT } from "../src/wasm/regex-layout";
import { VERDICT_ASK, VERDICT_NO, VERDICT_YES } from "../src/wasm/regex-layout";

/** The verdict of a set on a UTF-16 unit outside ASCII. */
@external("env", "judge")
declare function judge(set: u32, unit: u32): i32;

/** A repeat has this many spare rounds until it has been entered. */
const FRESH = -1;
/** A frame is a way to go on: an instruction, a place, the spare rounds of a repeat, and where the last round began. */
const FRAME_BYTES = 16;

let stepsLeft: i32 = 0;
let answers: u32 = 0;

/**
 * Tries the starts from index `first` to `last`, up to the first that does not fail. Returns the end of its match, OPEN or
 * GAVE_UP, or else FAILED. It leaves that start in RESULTS, and after it the number of steps that it took.
 */
export function backtrack(program: u32, first: u32, last: u32, steps: i32, answerTable: u32): i32 {
  stepsLeft = steps;
  answers = answerTable;
  let result = FAILED;
  let start = first;
  do {
    if (mayBegin(program, SYMBOLS + start)) result = match(program, SYMBOLS + start, 1, STACK);
  } while (result == FAILED && ++start <= last);
  store<u32>(RESULTS, start);
  store<i32>(RESULTS, steps - stepsLeft, 4);
  return result < 0 ? result : result - SYMBOLS;
}

/** `direction` is 1, or -1 in a lookbehind. Returns the place where the match ends, or FAILED, OPEN or GAVE_UP. */
function match(program: u32, start: i32, direction: i32, bottom: u32): i32 {
  // The next symbol is the one at the place, or going backward, the one before it.
  const side = direction >> 1;
  let instruction = program;
  let at = start;
  let spare = FRESH;
  let roundStart = 0;
  let top = bottom;
  while (--stepsLeft >= 0) {
    const operand = load<u32>(instruction, INSTRUCTION_OPERAND);
    let next = load<u32>(instruction, INSTRUCTION_NEXT);
    let verdict = VERDICT_YES;
    switch (load<i32>(instruction, INSTRUCTION_OP)) {
      case OP_CHAR: {
        verdict = verdictAt(operand, at + side);
        at += direction;
        break;
      }
      case OP_GREEDY: {
        if (spare == FRESH) {
          const most = min(load<i32>(instruction, INSTRUCTION_MAX), stepsLeft + 1);
          let count = 0;
          do {
            verdict = verdictAt(operand, at + side);
            if (verdict != VERDICT_YES) break;
            at += direction;
          } while (++count < most);
          stepsLeft -= count;
          if (verdict > VERDICT_YES) break;
          spare = count - load<i32>(instruction, INSTRUCTION_MIN);
        }
        for (; spare >= 0 && !mayBegin(next, at + side); spare--) at -= direction;
        verdict = spare >= 0 ? VERDICT_YES : VERDICT_NO;
        if (spare > 0) top = push(top, instruction, at - direction, spare - 1, roundStart);
        break;
      }
      case OP_LAZY: {
        let needed = spare == FRESH ? load<i32>(instruction, INSTRUCTION_MIN) : 1;
        if (spare == FRESH) spare = load<i32>(instruction, INSTRUCTION_MAX);
        for (; verdict == VERDICT_YES && (needed > 0 || !mayBegin(next, at + side)); needed--) {
          verdict = spare-- > 0 ? verdictAt(operand, at + side) : VERDICT_NO;
          at += direction;
          stepsLeft--;
        }
        if (verdict == VERDICT_YES && spare > 0) top = push(top, instruction, at, spare, roundStart);
        break;
      }
      case OP_SPLIT: {
        if (!mayBegin(next, at + side)) next = operand;
        else if (mayBegin(operand, at + side)) top = push(top, operand, at, FRESH, roundStart);
        break;
      }
      case OP_ASSERT: {
        const flags = load<i32>(instruction, INSTRUCTION_MIN);
        const behind = flags & LOOKS_BEHIND ? verdictAt(operand, at - 1) : VERDICT_NO;
        const ahead = flags & LOOKS_AHEAD ? verdictAt(operand, at) : VERDICT_NO;
        verdict = max(behind, ahead);
        if (verdict <= VERDICT_YES) verdict = behind ^ ahead ^ i32((flags & IS_NEGATED) != 0);
        break;
      }
      case OP_LOOK: {
        const flags = load<i32>(instruction, INSTRUCTION_MIN);
        const result = match(operand, at, flags & LOOKS_BEHIND ? -1 : 1, top);
        verdict = result < FAILED ? -result : i32(result != FAILED) ^ i32((flags & IS_NEGATED) != 0);
        break;
      }
      case OP_BEGIN_ROUND: {
        roundStart = at;
        break;
      }
      case OP_END_ROUND: {
        verdict = i32(at != roundStart);
        break;
      }
      default:
        return at;
    }
    if (verdict == VERDICT_YES) {
      instruction = next;
      spare = FRESH;
      continue;
    }
    if (stepsLeft < 0) break;
    if (verdict != VERDICT_NO) return -verdict;
    if (top == bottom) return FAILED;
    top -= FRAME_BYTES;
    instruction = load<u32>(top);
    at = load<i32>(top, 4);
    spare = load<i32>(top, 8);
    roundStart = load<i32>(top, 12);
  }
  return GAVE_UP;
}

@inline
function push(top: u32, instruction: u32, at: i32, spare: i32, roundStart: i32): u32 {
  store<u32>(top, instruction);
  store<i32>(top, at, 4);
  store<i32>(top, spare, 8);
  store<i32>(top, roundStart, 12);
  return top + FRAME_BYTES;
}

/** Whether the symbol at this address leaves a match from the instruction possible. */
@inline
function mayBegin(instruction: u32, address: i32): bool {
  const symbol = <u32>load<u8>(address);
  return symbol >= <u32>SYMBOL_OTHER || ((load<u32>(instruction + 4 * (symbol >> 5), INSTRUCTION_FIRST) >> symbol) & 1) != 0;
}

@inline
function verdictAt(set: u32, address: i32): i32 {
  const verdict = <i32>load<u8>(set + load<u8>(address));
  return verdict == VERDICT_ASK ? ask(set, load<u16>(2 * (address - SYMBOLS), UTF16)) : verdict;
}

/** An entry of the answers is a set's address, and then a unit above its verdict. */
function ask(set: u32, unit: u32): i32 {
  const entry = answers + 8 * (((set * 0x9e3779b1) >>> (32 - ANSWER_BITS)) ^ (unit & ((1 << ANSWER_BITS) - 1)));
  if (load<u32>(entry) != set || load<u32>(entry, 4) >> 8 != unit) {
    store<u32>(entry, (unit << 8) | judge(set, unit), 4);
    store<u32>(entry, set);
  }
  return load<u8>(entry, 4);
}
