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

/** A stage threw something unforeseen, which is the `cause`. The sheet fails, with exit status 1. */
export class StageError extends Error {
  override readonly name = 'StageError';

  constructor(
    readonly stage: string,
    cause: unknown,
  ) {
    super(`The ${stage} stage failed: ${messageOf(cause)}`, { cause });
  }
}

/** The outputs cannot be written or the queue cannot be served. The batch stops, with exit status 1. */
export class OutputError extends Error {
  override readonly name = 'OutputError';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const unreadable = (name: string, cause: unknown): InputError =>
  new InputError('unreadable', `Cannot read ${name}: ${messageOf(cause)}`, { cause });
