# shellcheck shell=bash
# Sourced by the scripts that choose between rustup's Rust and Debian's.

RUST_TARGET=thumbv6m-none-eabi

rustup_is_ready() {
  local component installed
  installed=$(rustup component list --installed 2>/dev/null) || return 1
  for component in "rust-std-$RUST_TARGET" rustfmt clippy; do
    [[ $installed == *"$component"* ]] || return 1
  done
}
