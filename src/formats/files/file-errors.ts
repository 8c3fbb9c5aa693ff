import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../model/errors.js';

/** A failed system call as an error that names the user's path. Others pass as they are. */
export function fileError(verb: 'read' | 'write', path: string, error: unknown): unknown {
  const { errno, code, syscall } = error as NodeJS.ErrnoException;
  if (errno === undefined || syscall === undefined || code === 'EPIPE') return error;
  const cause = code === 'EISDIR' ? 'it is a directory' : getSystemErrorMap().get(errno)?.[1];
  return new InputError(`cannot ${verb} ${path}: ${cause ?? code}`, { cause: error });
}

/** Puts a place before the message of one of our own errors, and a hint after it. */
export function prefixed<Thrown>(place: string, error: Thrown, hint = ''): Thrown {
  if (error instanceof InputError) error.message = `${place}: ${error.message}${hint}`;
  return error;
}
