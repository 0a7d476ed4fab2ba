/* Only cortex-m-rt's script. It has the name of the adapters' script because Cargo shares a
   compiled crate only between projects with the same flags. */
INCLUDE link.x
