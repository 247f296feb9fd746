/** A reason to refuse a workbook. Unlike the errors of the libraries, its message never quotes the file's content. */
export class WorkbookError extends Error {}

export function damaged(cause: string): WorkbookError {
  return new WorkbookError(`Cannot read this as an xlsx workbook: ${cause}. Save it again as xlsx or CSV.`);
}

export function tooLarge(cause: string): WorkbookError {
  return new WorkbookError(`This workbook is too large to read: ${cause}. Save the list alone as xlsx or CSV.`);
}
