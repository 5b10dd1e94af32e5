//! The scan benchmark for a browser. After `. scripts/toolchain.sh`, build it with
//!
//!     cargo build --release --target wasm32-unknown-unknown --no-default-features --features bench --example kernels
//!     wasm-bindgen --target web --out-dir target/kernels target/wasm32-unknown-unknown/release/examples/kernels.wasm
//!
//! Then, in a module worker: `import init, { scan_ratios } from "./kernels.js"; await init(); scan_ratios()`.

use wasm_bindgen::prelude::wasm_bindgen;

/// Takes about two seconds. Returns JSON with the keys `earliness_tardiness`, `makespan` (eight jobs at once, as in
/// `ig` and `auto`) and `makespan_one_job`. Each has `scalar` and `kernel`, in microseconds, and their `ratio`.
#[wasm_bindgen]
pub fn scan_ratios() -> Result<String, String> {
    flowshop::bench::scan_ratios()
}
