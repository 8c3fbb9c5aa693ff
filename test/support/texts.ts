/** Every text over the symbols from 0 up to `alphabet`, to a length, shortest first. */
export function* everyText(alphabet, maxLength) {
  for (let length = 0; length <= maxLength; length++) {
    for (let code = 0; code < alphabet ** length; code++) {
      yield Array.from({ length }, (_, at) => Math.floor(code / alphabet ** at) % alphabet);
    }
  }
}
