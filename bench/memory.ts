/** The bytes in typed arrays and WebAssembly that are still in use. It needs node's --expose-gc. */
export function heldBytes(): number {
  // The second collection waits for the buffers that the first one found dead.
  gc!();
  gc!();
  return process.memoryUsage().external;
}
