// Checks what the browser can do, and starts the page's wasm. A classic script, so that it also runs from file://.
(async () => {
  const folder = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src);

  /** @param {string} text */
  function fail(text) {
    const message = document.getElementById("boot") ?? document.body.appendChild(document.createElement("p"));
    message.className = "error fatal";
    message.setAttribute("role", "alert");
    message.textContent = text;
  }

  // The smallest module with a SIMD type: one function that takes a v128.
  const simd = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 1, 123, 0]);
  const newer = "Chrome 105, Firefox 121, Safari 16.4 or anything newer will do.";
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(simd)) {
    return fail(`This browser has no WebAssembly SIMD, which the solvers need. ${newer}`);
  }
  if (typeof Worker !== "function") {
    return fail(`This browser has no Web Workers, in which the solvers run. ${newer}`);
  }
  if (location.protocol === "file:") {
    return fail("Browsers do not run this from a file. Put the folder on a web server; `python3 -m http.server` will do.");
  }

  addEventListener("error", (event) => {
    if (event.error instanceof WebAssembly.RuntimeError) {
      fail("The page has hit a fault. Your work is in the address bar: reload to go on.");
    }
  });
  try {
    const wasm = fetch(new URL("app_bg.wasm", folder));
    const app = await import(new URL("app.js", folder).href);
    await app.default({ module_or_path: wasm });
  } catch {
    return fail("The playground could not be loaded. Check the connection, and reload.");
  }
  // Offline use is a bonus: plain HTTP and private windows do without it.
  try {
    await navigator.serviceWorker.register("service-worker.js");
  } catch {
    console.info("This browser will not keep the playground for offline use.");
  }
})();
