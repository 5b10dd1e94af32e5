#!/usr/bin/env bash
# Builds the worker for Trunk, which cannot pass flags to rustc. `build-worker.sh kernels FOLDER` builds the scan
# benchmark in the same way.
set -euo pipefail
name="${1:-worker}"
out="${2:-$TRUNK_STAGING_DIR}"
built="${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/page"
case "$name" in
  worker) what=(--bin worker --features worker) ;;
  *) what=(--example "$name" --features bench) built="$built/examples" ;;
esac

# Optimised for speed throughout, the worker is a quarter larger; for size, its kernels take half as long again. So the
# library is compiled for size, and linked for speed.
cargo rustc --quiet --locked --target wasm32-unknown-unknown --profile page --no-default-features "${what[@]}" \
  --config 'profile.page.package.flowshop.opt-level="s"' -- -Copt-level=3
wasm-bindgen --target no-modules --no-typescript --out-dir "$out" "$built/$name.wasm"
wasm-opt -Oz --enable-bulk-memory --enable-nontrapping-float-to-int --enable-simd --enable-sign-ext \
  --enable-reference-types --enable-multivalue "$out/${name}_bg.wasm" -o "$out/${name}_bg.wasm"
