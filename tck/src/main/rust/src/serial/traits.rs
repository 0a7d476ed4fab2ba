//! Hands over drivers that implement the standard traits.

use super::{Call, Driver, Ended, Forward};

/// Defines a constructor of [`Driver`], whose calls are awaited or not.
macro_rules! hand_over {
    ($(#[$doc:meta])* $name:ident<$($bound:path),+>($driver:ident, $call:ident) $forward:block) => {
        impl Driver {
            $(#[$doc])*
            pub fn $name(driver: impl $($bound +)+ 'static) -> Self {
                struct Wrapper<D>(D);

                impl<D: $($bound +)+ 'static> Forward for Wrapper<D> {
                    async fn forward(&mut self, $call: Call<'_>) -> Ended {
                        let $driver = &mut self.0;
                        $forward
                    }
                }

                let mut handed_over = Self::new(Wrapper(driver));
                handed_over.behind_trait = true;
                handed_over
            }
        }
    };
}

#[cfg(feature = "embedded-hal")]
macro_rules! spi {
    ($(#[$doc:meta])* $name:ident, $bus:path $(, .$await:tt)?) => {
        hand_over!($(#[$doc])* $name<$bus>(bus, call) {
            Ended::from(match call {
                Call::Write(words) => bus.write(words)$(.$await)?,
                Call::Read(words) => bus.read(words)$(.$await)?,
                Call::Transfer(read, write) => bus.transfer(read, write)$(.$await)?,
                Call::TransferInPlace(words) => bus.transfer_in_place(words)$(.$await)?,
                Call::Flush => bus.flush()$(.$await)?,
            })
        });
    };
}

#[cfg(feature = "embedded-hal")]
macro_rules! i2c {
    ($(#[$doc:meta])* $name:ident, $bus:path $(, .$await:tt)?) => {
        hand_over!($(#[$doc])* $name<$bus>(bus, call) {
            let device = super::I2C_ADDRESS;
            Ended::from(match call {
                Call::Write(words) => bus.write(device, words)$(.$await)?,
                Call::Read(words) => bus.read(device, words)$(.$await)?,
                Call::Transfer(read, write) => bus.write_read(device, write, read)$(.$await)?,
                _ => crate::host::fault("it hands over an I2C, but declares another bus"),
            })
        });
    };
}

#[cfg(feature = "embedded-io")]
macro_rules! uart {
    ($(#[$doc:meta])* $name:ident, $read:path, $write:path $(, .$await:tt)?) => {
        hand_over!($(#[$doc])* $name<$read, $write>(uart, call) {
            match call {
                Call::Write(words) => uart.write(words)$(.$await)?.into(),
                Call::Read(words) => uart.read(words)$(.$await)?.into(),
                Call::Flush => uart.flush()$(.$await)?.into(),
                _ => crate::host::fault("it hands over a UART, but declares an SPI"),
            }
        });
    };
}

#[cfg(feature = "embedded-hal")]
spi!(
    /// Hands over an `SpiBus` of embedded-hal. It must accept a length of 0.
    spi, embedded_hal::spi::SpiBus<u8>
);

#[cfg(feature = "embedded-hal")]
spi!(
    /// Hands over an `SpiBus` of embedded-hal-async. It must accept a length of 0.
    async_spi, embedded_hal_async::spi::SpiBus<u8>, .await
);

#[cfg(feature = "embedded-hal")]
i2c!(
    /// Hands over an `I2c` of embedded-hal.
    i2c,
    embedded_hal::i2c::I2c
);
#[cfg(feature = "embedded-hal")]
i2c!(
    /// Hands over an `I2c` of embedded-hal-async.
    async_i2c,
    embedded_hal_async::i2c::I2c,
    .await
);
#[cfg(feature = "embedded-io")]
uart!(
    /// Hands over a UART with `Read` and `Write` of embedded-io. A read must return once a byte
    /// is there.
    uart, embedded_io::Read, embedded_io::Write
);

#[cfg(feature = "embedded-io")]
uart!(
    /// Hands over a UART with `Read` and `Write` of embedded-io-async. A read must return once a
    /// byte is there.
    async_uart, embedded_io_async::Read, embedded_io_async::Write, .await
);
