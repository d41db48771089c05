// Compiles the wasm that the shell gave, and lets go of its bytes. Where it gave none, they are fetched.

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
