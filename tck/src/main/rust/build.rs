//! Puts the linker script where `-Tdma-tck.x` finds it.

use std::{env, fs, io, path::PathBuf};

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::copy("dma-tck.x", out.join("dma-tck.x"))?;
    println!("cargo:rustc-link-search={}", out.display());
    println!("cargo:rerun-if-changed=dma-tck.x");
    Ok(())
}
