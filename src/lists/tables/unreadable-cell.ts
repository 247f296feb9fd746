/**
 * A cell of a workbook that has no text to give: an error value, or a formula whose result was not saved. It is an
 * error only where the cell is used, so that a broken column of notes does not spoil a list.
 */
export class UnreadableCell {
  /** Such as "B3". */
  readonly reference: string;
  /** Whole sentences that name the cell, the cause and the remedy, and never quote the cell. */
  readonly problem: string;

  constructor(reference: string, problem: string) {
    this.reference = reference;
    this.problem = problem;
  }
}
