/** The WebAssembly module, gzipped and in base 64, which ci/bindings writes. As text, it passes through any bundler. */
declare const packed: string;
export default packed;
