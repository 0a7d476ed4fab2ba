//! The `process` profile.

use core::ptr;

use dma_tck::process::{
    occupant, Body, Declaration, Feature, NoSuchApp, ProcessAdapter, Readable, Share, View,
    Writable,
};
use dma_tck::Refused;

use crate::{comparable, plain, Least, Most};

const _: () = plain::<(Declaration, Body<'static>)>();
const _: () = comparable::<(Feature, NoSuchApp, Share)>();
const _: fn(usize) -> Option<u32> = occupant;
const _: fn(Share) -> (usize, u32, *mut u8, usize) =
    |it| (it.slot, it.identifier, it.address, it.length);

impl ProcessAdapter for Least {
    const DECLARATION: Declaration = Declaration::usual()
        .without(Feature::DefaultInstances)
        .without(Feature::CheckedIndexes)
        .without(Feature::Nesting)
        .without(Feature::NonNullViews);
    type ReadOnly = Most;
    type ReadWrite = Most;

    fn read_only(&'static self, _: Share) -> Most {
        Most
    }

    fn read_write(&'static self, _: Share) -> Most {
        Most
    }
}

impl ProcessAdapter for Most {
    const DECLARATION: Declaration = Declaration::usual();
    type ReadOnly = Most;
    type ReadWrite = Most;

    fn read_only(&'static self, _: Share) -> Most {
        Most
    }

    fn read_write(&'static self, _: Share) -> Most {
        Most
    }

    fn default_read_only(&'static self) -> Most {
        Most
    }

    fn default_read_write(&'static self) -> Most {
        Most
    }

    fn occupant_changed(&'static self, _: usize, _: Option<u32>) {}
}

impl Readable for Most {
    fn length(&self) -> usize {
        0
    }

    fn pointer(&self) -> *const u8 {
        ptr::null()
    }

    fn enter(&self, body: Body<'_>) -> Result<u32, NoSuchApp> {
        Ok(body.run(&Least) + body.run(&Most))
    }
}

impl Writable for Most {
    fn mutable_pointer(&self) -> *mut u8 {
        ptr::null_mut()
    }

    fn enter_mutably(&self, _: Body<'_>) -> Result<u32, NoSuchApp> {
        Err(NoSuchApp)
    }
}

impl View for Least {
    fn length(&self) -> usize {
        0
    }

    fn address(&self) -> *const u8 {
        ptr::null()
    }

    fn load(&self, _: usize) -> Result<u8, Refused> {
        Ok(0)
    }
}

impl View for Most {
    fn length(&self) -> usize {
        1
    }

    fn address(&self) -> *const u8 {
        ptr::null()
    }

    fn load(&self, _: usize) -> Result<u8, Refused> {
        Ok(1)
    }

    fn store(&self, _: usize, _: u8) -> Result<(), Refused> {
        Ok(())
    }
}
