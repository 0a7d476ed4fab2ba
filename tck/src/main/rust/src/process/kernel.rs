//! The kit as a kernel.

use core::mem::transmute;

use super::View;

const OCCUPANT: usize = 0x0F00_0041;
const VISIT: usize = 0x0F00_0045;

/// Memory that a process has shared with the kernel. Shares may overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Share {
    /// The process's place in the kernel's table, from 0 to 3. A later process may get it.
    pub slot: usize,
    /// Tells the process from every other. It is never 0.
    pub identifier: u32,
    /// The first byte, with any alignment. It may be anything, null included, if `length` is 0.
    pub address: *mut u8,
    /// The number of bytes.
    pub length: usize,
}

/// Returns the identifier of the process that lives in a slot now.
pub fn occupant(slot: usize) -> Option<u32> {
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, extern "C" fn(usize) -> u32>(OCCUPANT) };
    Some(call(slot)).filter(|&identifier| identifier != 0)
}

/// Runs the body of a closure. The kit hands `view` back to `load` and `store` until this returns.
pub(super) fn visit(view: &&dyn View, address: *const u8, length: usize) -> u32 {
    type Visit = extern "C" fn(*const (), *const u8, usize) -> u32;
    // SAFETY: the firmware interface puts a function of this type here.
    let call = unsafe { transmute::<usize, Visit>(VISIT) };
    call(core::ptr::from_ref(view).cast(), address, length)
}
