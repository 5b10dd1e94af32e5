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

# The library is compiled for size. The program, and with it the kernels, is compiled for speed.
cargo rustc --quiet --locked --target wasm32-unknown-unknown --profile page --no-default-features "${what[@]}" \
  --features program-kernels --config 'profile.page.package.flowshop.opt-level="s"' -- -Copt-level=3
wasm-bindgen --target no-modules --no-typescript --out-dir "$out" "$built/$name.wasm"
node scripts/shrink-wasm.js "$out/${name}_bg.wasm"
