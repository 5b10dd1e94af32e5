#!/usr/bin/env bash
# Installs what is missing, builds the release site, and serves it on loopback.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/build.sh
exec node scripts/serve.js
