// Compiles the wasm that the shell passed in, and frees its bytes. If the shell passed none, the wasm is fetched.

{
  /** @type {{ givenWasm?: BufferSource }} */
  const shell = /** @type {any} */ (self);
  const compileWasm = () => {
    const given = shell.givenWasm;
    delete shell.givenWasm;
    return given ? WebAssembly.compile(given) : WebAssembly.compileStreaming(fetch("ui_bg.wasm"));
  };
  Object.assign(self, { compileWasm, compilingWasm: compileWasm() });
}
