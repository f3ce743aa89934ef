// What system calls throw. These are not `Error`s, because a stack trace would cost more than the call.

export const ERROR_TEXTS = {
  EPERM: 'Operation not permitted',
  ENOENT: 'No such file or directory',
  ESRCH: 'No such process',
  EINTR: 'Interrupted system call',
  ENXIO: 'No such device or address',
  E2BIG: 'Argument list too long',
  ENOEXEC: 'Exec format error',
  EBADF: 'Bad file descriptor',
  ECHILD: 'No child processes',
  EAGAIN: 'Resource temporarily unavailable',
  EACCES: 'Permission denied',
  EBUSY: 'Device or resource busy',
  EEXIST: 'File exists',
  EXDEV: 'Invalid cross-device link',
  ENOTDIR: 'Not a directory',
  EISDIR: 'Is a directory',
  EINVAL: 'Invalid argument',
  ENOSPC: 'No space left on device',
  ESPIPE: 'Illegal seek',
  EROFS: 'Read-only file system',
  EPIPE: 'Broken pipe',
  ENAMETOOLONG: 'File name too long',
  ENOTEMPTY: 'Directory not empty',
  ELOOP: 'Too many levels of symbolic links',
  ETIMEDOUT: 'Connection timed out',
} as const

export type ErrorCode = keyof typeof ERROR_TEXTS

export class SystemError {
  constructor(readonly code: ErrorCode) {}

  /** As `strerror` gives it. */
  get message(): string {
    return ERROR_TEXTS[this.code]
  }
}

/** For `catch` blocks: gives a failed system call back, and lets anything else go on its way. */
export function systemError(error: unknown): SystemError {
  if (error instanceof SystemError) return error
  throw error
}

/** Ends the whole run. Nothing but the scheduler may catch it. */
export class RunStopped {
  constructor(
    readonly reason: string,
    readonly message: string,
  ) {}
}

/** Abandons a run that needs a part of the engine that has yet to be fetched. It reaches the caller of `run`. */
export class CodeNotLoaded extends RunStopped {
  constructor(readonly load: () => Promise<void>) {
    super('loading', '')
  }
}
