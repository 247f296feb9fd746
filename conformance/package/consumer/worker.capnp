using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [(
    name = "smoke",
    worker = (
      compatibilityDate = "2024-09-23",
      modules = [
        (name = "worker.js", esModule = embed "bundled/worker.js"),
        (name = "kernels.wasm", wasm = embed "bundled/kernels.wasm"),
        (name = "regex-kernels.wasm", wasm = embed "bundled/regex-kernels.wasm"),
        (name = "signature-kernels.wasm", wasm = embed "bundled/signature-kernels.wasm"),
      ],
    ),
  )],
);
