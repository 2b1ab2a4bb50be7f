/** WebAssembly in base64, which tools/assemblyscript.js compiles from the named file. */
declare module '*.ts?wasm' {
  const code: string;
  export default code;
}

/** The part of WebAssembly that kernels use: Node's types leave it out. */
declare namespace WebAssembly {
  interface Memory {
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  }
  const Module: new (code: Uint8Array) => object;
  const Instance: new (module: object) => { exports: object };
  function validate(code: Uint8Array): boolean;
}
