/** The data of a rule's findings. */
export interface GitleaksRule {
  readonly description: string;
  readonly tags: readonly string[];
}
