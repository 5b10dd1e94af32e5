# shellcheck shell=bash
# Sourced by the other scripts: puts a wasm-capable Rust, Trunk and the npm tools on PATH, installing what is missing.

ROOT="$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)"
CACHE="${FLOWSHOP_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/flowshop}"
WASM=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
cd "$ROOT" || exit 1

say() { printf '==> %s\n' "$*" >&2; }
fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}
have() { command -v "$1" >/dev/null 2>&1; }

install_packages() {
  have apt-get || fail "please install these with your package manager, then try again: $*"
  say "Installing Debian packages: $*"
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# need COMMAND PACKAGE
need() { have "$1" || install_packages "$2"; }

has_wasm_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM" ]; }

add_wasm_target() {
  have rustup || return 1
  say "Adding the $WASM target with rustup"
  local limit=()
  if have timeout; then limit=(timeout 90); fi
  ${limit[@]+"${limit[@]}"} rustup target add "$WASM" >/dev/null 2>&1
}

has_debian_rust() { dpkg -s "$@" >/dev/null 2>&1; }

# For machines that reach package registries only: Debian's Rust ships the standard library's source.
use_debian_rust() {
  has_debian_rust "${DEBIAN_RUST[@]}" || install_packages "${DEBIAN_RUST[@]}"
  # Links, so that the rest of /usr/bin does not shadow the user's Node or Python.
  mkdir -p "$CACHE/debian-rust"
  local tool
  for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$tool" "$CACHE/debian-rust/$tool"
  done
  export PATH="$CACHE/debian-rust:$PATH"
  local sysroot
  sysroot="$CACHE/sysroot-$(rustc --version | cut -d' ' -f2)"
  compgen -G "$sysroot/lib/rustlib/$WASM/lib/libtest-*" >/dev/null || build_sysroot "$sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $sysroot"
}

build_sysroot() {
  say "Building the wasm standard library into $1 (about two minutes, once)"
  local work
  work="$(mktemp -d "$CACHE/build.XXXXXX")"
  local lib="$work/sysroot/lib/rustlib/$WASM/lib"
  mkdir -p "$work/src" "$lib"
  touch "$work/src/lib.rs"
  printf '[package]\nname = "empty"\nedition = "2021"\n[profile.release]\npanic = "abort"\n' >"$work/Cargo.toml"
  (cd "$work" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
    cargo build --quiet --release --target "$WASM" --target-dir target -Zbuild-std=std,panic_abort,test)
  cp "$work/target/$WASM/release/deps/"*.{rlib,rmeta} "$lib"
  rm "$lib"/libempty-*
  rm -rf "$1"
  mv "$work/sysroot" "$1"
  rm -rf "$work"
}

# cargo_tool COMMAND CRATE VERSION [FLAG...]
cargo_tool() {
  local home="$CACHE/$1-$3"
  export PATH="$home/bin:$PATH"
  if have "$1" && [ "$("$1" --version | cut -d' ' -f2)" = "$3" ]; then return; fi
  say "Installing $2 $3 into $home (a few minutes, once)"
  cargo install --quiet --debug --root "$home" "${@:4}" "$2@$3"
  hash -r
}

have cargo || fail "Rust is needed: see https://rustup.rs"
have npm || fail "Node.js 20 or later is needed: see https://nodejs.org"
mkdir -p "$CACHE"

DEBIAN_RUST=(rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy rustfmt-web lld-22)
if ! has_wasm_target; then
  if has_debian_rust "${DEBIAN_RUST[@]}" || ! add_wasm_target; then use_debian_rust; fi
fi

cargo_tool trunk trunk "$TRUNK_VERSION" --locked
cargo_tool wasm-bindgen wasm-bindgen-cli "$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')"

if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
  say "Installing the npm packages into node_modules"
  npm ci --no-audit --no-fund --loglevel=error
fi
export PATH="$ROOT/node_modules/.bin:$PATH"
