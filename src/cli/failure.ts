export const EXIT = { done: 0, inputFailed: 1, usage: 2, noBrowser: 3 } as const;

/** A fault that ends the whole run, as against one that fails a single input. */
export class Fatal extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.usage,
  ) {
    super(message);
  }
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a part of its path is not a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

/** An error's message, without the call names and logs that Playwright and Node put around it. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // The faults against a standard follow as a list.
  const [line] = /^.*(\n- .*)*/.exec(error.message)!;
  return FILE_FAULTS[(error as NodeJS.ErrnoException).code ?? ''] ?? line.replace(/^\w+\.\w+: (\w*Error: )?/, '');
}
