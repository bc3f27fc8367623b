const MOST_LISTED = 10;

const REASONS = {
  url: 'its URL is missing or not valid',
  status: 'its status is not a number',
  method: 'its method is missing or unknown',
};

export type DamagedField = keyof typeof REASONS;

/** The damaged entries of a HAR file, by their numbers. What they hold is never printed, since it may be a secret. */
export class SkippedEntries {
  private readonly byField = new Map<DamagedField, number[]>();

  add(entryNumber: number, field: DamagedField): void {
    const numbers = this.byField.get(field) ?? [];
    numbers.push(entryNumber);
    this.byField.set(field, numbers);
  }

  notices(): string[] {
    return [...this.byField].map(([field, numbers]) => {
      const rest = numbers.length > MOST_LISTED ? ` and ${numbers.length - MOST_LISTED} more` : '';
      const listed = numbers.slice(0, MOST_LISTED).join(', ');
      return `An entry is skipped where ${REASONS[field]}: number ${listed}${rest}.`;
    });
  }
}
