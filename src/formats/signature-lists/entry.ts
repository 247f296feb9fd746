// What the readers of lists take and give.

export interface Line {
  number: number;
  text: string;
}

/** Both counted from 1. */
export interface Place {
  line: number;
  column: number;
}

export interface ListEntry {
  name: string | undefined;
  /** Its lines are joined by line feeds. */
  signature: string;
  /** Where each line of the signature begins. With no signature, where it should have been. */
  places: Place[];
  /** PEiD's `ep_only`. */
  isAtEntryPoint?: boolean;
  /** What is wrong with the entry apart from its signature. */
  problem?: Problem;
}

export interface Problem extends Place {
  message: string;
}
