/** An input that cannot be used. The message names the file and the cause. The sheet fails, with exit status 1. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    /** Becomes the code of the finding in the failed report, such as `truncated`. */
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Wrong arguments or config. Nothing is converted, and the exit status is 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
