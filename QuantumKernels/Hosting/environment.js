// What the QDK's WebAssembly glue expects of a browser. `randomByte` comes from the host.
globalThis.crypto = {
  getRandomValues(bytes) {
    bytes.forEach((_, i) => (bytes[i] = randomByte()));
    return bytes;
  },
};

globalThis.TextEncoder = class {
  encode(text) {
    const binary = unescape(encodeURIComponent(text));
    return Uint8Array.from(binary, (c) => c.charCodeAt(0));
  }
};

globalThis.TextDecoder = class {
  decode(bytes = new Uint8Array()) {
    let binary = "";
    for (let i = 0; i < bytes.length; i += 8192) {
      binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
    }
    return decodeURIComponent(escape(binary));
  }
};

// The host may run a finalizer in the middle of a WebAssembly call, which would corrupt the module's heap.
// None is needed, since an instance is discarded whole.
delete globalThis.FinalizationRegistry;

globalThis.queueMicrotask = globalThis.setTimeout = (action) => void Promise.resolve().then(action);

// The QDK's description of a program made of [name, text] sources.
globalThis.program = (sources, profile) => ({
  packageGraphSources: { root: { sources, languageFeatures: [], dependencies: {} }, packages: {}, hasManifest: false },
  profile,
  projectType: "qsharp",
});
