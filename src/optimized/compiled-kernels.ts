/** The kernels as WebAssembly, in Base64. The build puts them in this file's output. */
export const compiledKernels: string = '';
