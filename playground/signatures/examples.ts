// What the signatures panel opens on. Both inputs are made up, to hold one of each thing that the list looks for.

import type { Setup } from "./worker.js";

export interface Example {
  syntax: "hex" | "dna";
  list: string;
  input: Setup["input"];
}

const latin1 = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

export const HEX: Example = {
  syntax: "hex",
  list: `# ?? is any byte, 5? a nibble, [2-8] a jump, ( | ) a choice
DOS header: 4D 5A ?? 00 0? 00
PE header: 50 45 00 00 ( 4C 01 | 64 86 )
Prologue: 55 48 89 E5 [0-8] 48 83 EC ??
XOR loop: 80 3? ?? 48 FF C? [2-8] 75 F?
PNG image: 89 50 4E 47 [8] 49 48 44 52
ZIP entry: 50 4B 03 04
URL: 68 74 74 70 [0-1] 3A 2F 2F`,
  input: {
    name: "sample.bin",
    bytes: latin1(
      [
        "MZ\x90\0\x03\0\0\0\x04\0\0\0\xff\xff\0\0\xb8\0\0\0\0\0\0\0@\0\0\0\0\0\0\0",
        "A made-up file with a few things to find.\r\n$\0\0\0\0",
        "PE\0\0\x64\x86\x03\0\x5e\x21\x9a\x65\0\0\0\0\0\0\0\0\xf0\0\x22\0.text\0\0\0",
        "\x55\x48\x89\xe5\x41\x54\x53\x48\x83\xec\x20\x48\x8d\x3d\x40\x01\0\0\xb9\x20\0\0\0",
        "\x80\x37\x5a\x48\xff\xc7\x48\xff\xc9\x75\xf5\x31\xc0\xc9\xc3\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc",
        "\x55\x48\x89\xe5\x48\x83\xec\x10\xe8\xc3\xff\xff\xff\xc9\xc3\xcc",
        "\0\0https://updates.example/v2\0\0\0\0",
        "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x10\0\0\0\x10\x08\x06\0\0\0\x1f\xf3\xff",
        "\0\0\0\0PK\x03\x04\x14\0\0\0\x08\0\x21\x7c\x95\x59\x09\0\0\0notes.txt\0",
      ].join(""),
    ),
  },
};

export const DNA: Example = {
  syntax: "dna",
  list: `# IUPAC codes, found on both strands
EcoRI: GAATTC
XmnI: GAANNNNTTC
BsaI: GGTCTC
HincII: GTYRAC
TATA box: TATAWAWR`,
  input: `>insert A made-up sequence
GCCTAGGCTATAAAAGGCGCTAGCATCGGAATTCGATCCGTAGCTAGGAA
CGTATTCCGATGCATGGTCTCAGCTAGCATGCAGTCGACTTGCAGCTAGC
>vector Another
CATGCGAGACCTGACTGCATGCGTTAACGGCATCGATGCTAGCGGATCCGATGAATTCAG
`,
};
