// A backtracker that counts its steps, and gives up when they run out. It builds nothing as it goes, so it is as quick on
// the first text as on any later one, which a lazy DFA is not. The DFA takes over where it gives up.
//
// Each instruction knows the two characters with which a match from there can begin, so most choices are never tried:
//
//   regex   key[ \w]{0,20}(?:=|:)\d+
//   text    key ring =x                   the repeat takes " ring ". What follows it needs "=" or ":" and then a digit,
//                                         and no place in the repeat has those. So it fails without a single retry.
//
// A repeat of one set looks at 16 symbols at once, both for its end and for such places.
//
// A place is the address of a symbol. Every read is in bounds, since a symbol that no set accepts stands at each end.

import { RESULTS, SLOTS, STACK, SYMBOLS, UTF16 } from "../src/wasm/layout";
import { ANSWER_BITS, FAILED, GAVE_UP, IS_NEGATED, LOOKS_AHEAD, LOOKS_BEHIND } from "../src/wasm/regex-layout";
import { INSTRUCTION_FIRST, INSTRUCTION_MAX, INSTRUCTION_MIN, INSTRUCTION_NEXT, INSTRUCTION_OP, INSTRUCTION_OPERAND, INSTRUCTION_SECOND } from "../src/wasm/regex-layout";
import { OP_ASSERT, OP_BEGIN_ROUND, OP_CHAR, OP_CLEAR, OP_END_ROUND, OP_GREEDY, OP_LAZY, OP_LOOK, OP_SAVE, OP_SPLIT } from "../src/wasm/regex-layout";
import { SET_BITS, VERDICT_ASK, VERDICT_NO, VERDICT_YES } from "../src/wasm/regex-layout";

/** The verdict of a set on a UTF-16 unit outside ASCII. */
@external("env", "judge")
declare function judge(set: u32, unit: u32): i32;

/** A repeat has this many spare rounds until it has been entered. */
const FRESH = -1;
/** A frame is a way to go on: an instruction, a place, the spare rounds of a repeat, and where the last round began. */
const FRAME_BYTES = 16;
/** In place of an instruction, this marks a frame that restores a slot. It holds the slot's address and its old value. */
const RESTORE = 0;

const FEW_STEPS = 96;

let stepsLeft: i32 = 0;
let answers: u32 = 0;

/** Sets the address of the table in which the verdicts of `judge` are remembered. */
export function useAnswers(table: u32): void {
  answers = table;
}

/**
 * Tries the starts from index `first` to `last`, up to the first that does not fail. Returns the end of its match, OPEN or
 * GAVE_UP, or else FAILED. It leaves that start in RESULTS, and after it the number of steps that it took.
 */
export function backtrack(program: u32, slotCount: u32, first: u32, last: u32, steps: i32): i32 {
  stepsLeft = steps;
  // A start that fails leaves the slots as it found them.
  for (let slot: u32 = 0; slot < slotCount; slot += 4) v128.store(4 * slot, i32x4.splat(0), SLOTS);
  let at = first;
  do {
    for (let starts = possibleStarts(program, SYMBOLS + at) & ((2 << min(last - at, 15)) - 1); starts; starts &= starts - 1) {
      const start = at + ctz(starts);
      const result = match(program, SYMBOLS + start, 1, STACK);
      if (result != FAILED) return finish(result < 0 ? result : result - SYMBOLS, start, steps);
    }
    at += 16;
  } while (at <= last);
  return finish(FAILED, last + 1, steps);
}

/** Whether the start at index `start` fails within a few steps. So few need no budget, however many starts are tested. */
export function failsQuickly(program: u32, start: u32): bool {
  stepsLeft = FEW_STEPS;
  return match(program, SYMBOLS + start, 1, STACK) == FAILED;
}

@inline
function finish(result: i32, start: u32, steps: i32): i32 {
  store<u32>(RESULTS, start);
  store<i32>(RESULTS, steps - stepsLeft, 4);
  return result;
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
        // The characters of a literal follow without a jump through the switch, which is often mispredicted.
        for (; verdict == VERDICT_YES && load<i32>(next, INSTRUCTION_OP) == OP_CHAR; stepsLeft--) {
          verdict = verdictAt(load<u32>(next, INSTRUCTION_OPERAND), at + side);
          next = load<u32>(next, INSTRUCTION_NEXT);
          at += direction;
        }
        break;
      }
      case OP_GREEDY: {
        if (spare == FRESH) {
          const most = min(load<i32>(instruction, INSTRUCTION_MAX), stepsLeft + 1);
          const count = countMembers(operand, at, most);
          at += count;
          if (count < most) verdict = verdictAt(operand, at);
          if (verdict > VERDICT_YES) break;
          spare = count - load<i32>(instruction, INSTRUCTION_MIN);
        }
        const unwanted = spare < 0 ? 0 : distanceBack(next, at, spare);
        at -= unwanted;
        spare -= unwanted;
        verdict = spare >= 0 ? VERDICT_YES : VERDICT_NO;
        if (spare > 0) top = push(top, instruction, at - 1, spare - 1, roundStart);
        break;
      }
      case OP_LAZY: {
        let needed = spare == FRESH ? load<i32>(instruction, INSTRUCTION_MIN) : 1;
        if (spare == FRESH) spare = load<i32>(instruction, INSTRUCTION_MAX);
        do {
          const count = countMembers(operand, at, min(min(needed, spare), stepsLeft + 1));
          at += count;
          spare -= count;
          if (count < needed) verdict = spare > 0 ? verdictAt(operand, at) : VERDICT_NO;
          needed = ctz(possibleStarts(next, at) | 0x10000);
        } while (verdict == VERDICT_YES && needed > 0 && stepsLeft >= 0);
        if (verdict == VERDICT_YES && spare > 0) top = push(top, instruction, at, spare, roundStart);
        break;
      }
      case OP_SPLIT: {
        if (!mayBegin(next, at + side, direction)) next = operand;
        else if (mayBegin(operand, at + side, direction)) top = push(top, operand, at, FRESH, roundStart);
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
      case OP_SAVE:
      case OP_CLEAR: {
        const slot = SLOTS + 4 * operand;
        top = push(top, RESTORE, slot, load<i32>(slot), 0);
        store<i32>(slot, load<i32>(instruction, INSTRUCTION_OP) == OP_SAVE ? at : 0);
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
    do {
      if (top == bottom) return FAILED;
      top -= FRAME_BYTES;
      instruction = load<u32>(top);
      at = load<i32>(top, 4);
      spare = load<i32>(top, 8);
      roundStart = load<i32>(top, 12);
      if (instruction == RESTORE) store<i32>(at, spare);
    } while (instruction == RESTORE);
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

/** How many members of the set there are in a row from `start` on, up to `most`. Each costs a step. */
@inline
function countMembers(set: u32, start: i32, most: i32): i32 {
  let count = 0;
  while (count < most) {
    const ascii = ctz(~i8x16.bitmask(inBitmap(set + SET_BITS, v128.load(start + count))));
    count += ascii;
    if (ascii == 16) continue;
    if (count >= most || verdictAt(set, start + count) != VERDICT_YES) break;
    count++;
  }
  count = min(count, most);
  stepsLeft -= count;
  return count;
}

/** How far before `at` the last place lies where a match from the instruction may begin. It looks no further than `most`. */
@inline
function distanceBack(instruction: u32, at: i32, most: i32): i32 {
  let distance = 0;
  let skipped: i32;
  do {
    skipped = clz(possibleStarts(instruction, at - distance - 15)) - 16;
    distance += skipped;
  } while (skipped == 16 && distance <= most);
  return distance;
}

/** Whether the symbol at this address, and the next in the direction, leave a match from the instruction possible. */
@inline
function mayBegin(instruction: u32, address: i32, direction: i32): bool {
  const first = allows(instruction + INSTRUCTION_FIRST, load<u8>(address));
  return (first & allows(instruction + INSTRUCTION_SECOND, load<u8>(address + direction))) != 0;
}

/** 1 for a symbol that is in the bitmap or is not ASCII, and otherwise 0. */
@inline
function allows(bitmap: u32, symbol: u32): u32 {
  return ((load<u32>(bitmap + 4 * (symbol >> 5)) >> symbol) | (symbol >> 7)) & 1;
}

/** `mayBegin` for the 16 places from an address on, going forward, as bits. */
@inline
function possibleStarts(instruction: u32, address: i32): i32 {
  const first = v128.load(address);
  const second = v128.load(address, 1);
  // The top bit of a symbol is set if it is not ASCII.
  const allowsFirst = v128.or(inBitmap(instruction + INSTRUCTION_FIRST, first), first);
  return i8x16.bitmask(v128.and(allowsFirst, v128.or(inBitmap(instruction + INSTRUCTION_SECOND, second), second)));
}

@inline
function inBitmap(bitmap: u32, symbols: v128): v128 {
  const bytes = i8x16.swizzle(v128.load(bitmap), i8x16.shr_u(symbols, 3));
  const bits = i8x16.swizzle(i64x2.splat(0x8040201008040201), v128.and(symbols, i8x16.splat(7)));
  return i8x16.eq(v128.and(bytes, bits), bits);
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
