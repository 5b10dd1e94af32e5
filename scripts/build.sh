#!/usr/bin/env bash
# Builds the release site into dist/. With --zip, also packs it as flowshop-playground.zip.
set -euo pipefail
# shellcheck source=scripts/toolchain.sh
. "$(dirname "$0")/toolchain.sh"

say "Building the site into dist/"
# Offline, Trunk uses the tools on PATH instead of downloading its own, and fetches no crates either.
cargo fetch --quiet --locked
# Trunk takes NO_COLOR for a flag of its own, and refuses the usual value 1.
env -u NO_COLOR trunk build --release --offline --locked --skip-version-check

if [ "${1:-}" = --zip ]; then
  need zip zip
  rm -f flowshop-playground.zip
  (cd dist && zip -qr ../flowshop-playground.zip .)
  say "Wrote flowshop-playground.zip"
fi
