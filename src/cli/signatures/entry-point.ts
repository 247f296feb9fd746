// Where a Windows executable starts to run, as an offset in its file. PEiD's `ep_only` signatures apply only there.

/** The headers of a PE file lie within this many bytes. */
export const HEADER_BYTES = 64 * 1024;

// From the start of the file.
const PE_OFFSET_AT = 0x3c;
// From the PE signature.
const SECTION_COUNT_AT = 6;
const OPTIONAL_HEADER_SIZE_AT = 20;
const OPTIONAL_HEADER_AT = 24;
const ENTRY_ADDRESS_AT = 40;
// From a section's header.
const VIRTUAL_ADDRESS_AT = 12;
const RAW_SIZE_AT = 16;
const RAW_OFFSET_AT = 20;
const SECTION_BYTES = 40;
/** Windows rounds the offset of a section down to a sector, and packers rely on it. */
const SECTOR_BYTES = 512;

/** Undefined if `head` is not the start of a PE file, or the entry point has no bytes in the file. */
export function entryPointOf(head: Buffer): number | undefined {
  if (head.length < PE_OFFSET_AT + 4 || head.toString("latin1", 0, 2) !== "MZ") return undefined;
  const pe = head.readUInt32LE(PE_OFFSET_AT);
  if (pe + ENTRY_ADDRESS_AT + 4 > head.length || head.toString("latin1", pe, pe + 4) !== "PE\0\0") return undefined;

  const address = head.readUInt32LE(pe + ENTRY_ADDRESS_AT);
  const table = pe + OPTIONAL_HEADER_AT + head.readUInt16LE(pe + OPTIONAL_HEADER_SIZE_AT);
  const tableEnd = Math.min(head.length, table + SECTION_BYTES * head.readUInt16LE(pe + SECTION_COUNT_AT));
  let offset: number | undefined = address; // Below the first section lie the headers, where an address equals its offset.
  for (let section = table; section + SECTION_BYTES <= tableEnd; section += SECTION_BYTES) {
    const inside = address - head.readUInt32LE(section + VIRTUAL_ADDRESS_AT);
    if (inside < 0) continue;
    const rawOffset = head.readUInt32LE(section + RAW_OFFSET_AT);
    const slack = rawOffset % SECTOR_BYTES;
    const isStored = inside < slack + head.readUInt32LE(section + RAW_SIZE_AT);
    offset = isStored ? rawOffset - slack + inside : undefined;
  }
  return offset;
}
