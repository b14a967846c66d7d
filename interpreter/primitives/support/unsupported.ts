// How a compiler gives up on what it cannot compile, which is then left to the interpreter.

const UNSUPPORTED = new Error('left to the interpreter');

export function unsupported(): never {
  throw UNSUPPORTED;
}

/** Acts, and tells whether all that it met was supported. */
export function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (error === UNSUPPORTED) return false;
    throw error;
  }
}
