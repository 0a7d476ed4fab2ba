# shellcheck shell=bash
# Sourced by the scripts that choose between rustup's Rust and Debian's.

RUST_TARGETS=(thumbv6m-none-eabi thumbv8m.main-none-eabihf)

rustup_is_ready() {
  local component installed
  installed=$(rustup component list --installed 2>/dev/null) || return 1
  for component in "${RUST_TARGETS[@]/#/rust-std-}" rustfmt clippy; do
    [[ $installed == *"$component"* ]] || return 1
  done
}
