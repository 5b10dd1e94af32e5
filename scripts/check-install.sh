#!/usr/bin/env bash
# Before a release: installs the command line in each of the three ways, and solves ta001 outside the checkout.
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$work/target}"

cargo package --quiet --locked --no-verify --manifest-path "$checkout/Cargo.toml"
cd "$work"
tar -xzf "$CARGO_TARGET_DIR"/package/flowshop-*.crate

check() {
  cargo install --quiet --locked --debug --force --root "$work/root" "$@"
  root/bin/flowshop solve ta001 --algorithm neh --json | grep -q '"value":1286,'
  echo "ok: cargo install $*"
}
check --path "$checkout"
check --git "file://$checkout" flowshop
check --path flowshop-*/
