package io.github.dmatck.profiles;

/** The kinds of call that the kit makes into a subject. */
public enum Action {
  BOOT("starting up"),
  DECLARE("declaration"),
  /** The CPU does something else, so only handlers run. */
  IDLE("the interrupt handler"),
  MAKE("making the buffer"),
  MAKE_EMPTY("making a buffer of no bytes"),
  LOCATE("asking for the pointer and length"),
  MOVE("moving the handle"),
  PRINT("print"),
  LOAD("a load"),
  STORE("a store"),
  OFFER("asking for a write buffer"),
  CUT("slicing"),

  ASK_KIND("asking for the slice's kind"),
  UNWRAP("unwrapping"),
  LEND("lend"),
  TAKE("take"),
  GUARDED_TAKE("guarded take"),
  /** Whatever a subject with run-time checks must refuse. */
  MISUSE("a misuse"),
  NOTIFY("the notice of a change in a slot"),
  LENGTH("len"),
  POINTER("ptr"),
  ENTER("enter"),
  VIEW_LENGTH("the view's length"),
  VIEW_ADDRESS("the view's address"),
  CLAIM("claim"),
  RELEASE("release"),
  OPEN("opening the driver"),
  SERIAL_CALL("the call"),
  START_RING("the ring's start"),
  READ_RING("the ring's read"),
  STOP_RING("the ring's stop"),
  START_SAMPLES("start"),
  COPY_SAMPLES("the copy"),
  FLUSH_SAMPLES("flush"),
  ASK_FOR_LOSS("the loss report"),
  STOP_SAMPLES("stop"),
  START("start"),
  RUN_SCOPED("the scoped call"),
  QUEUE("queue"),
  SWAP("swap"),
  IS_DONE("is-done"),
  PROGRESS("the progress report"),
  WAIT("wait"),
  ABORT("abort"),
  DROP("drop"),
  PROBE("the probe for compiler barriers"),
  FORGET("the notice of a forget");

  private final String label;

  Action(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Returns a call of this kind about a buffer, a lease, a transfer or a stream. */
  public Call on(Object about) {
    return new Call(this, label, about);
  }

  /** Tells whether it may only compute its answer, so that no bus event names its place. */
  boolean mayKeepOffTheBus() {
    return switch (this) {
      case LOCATE, CUT, LENGTH, POINTER -> true;
      default -> false;
    };
  }

  /** Tells whether every rule's scenarios need it, so that a crash in it leaves none judged. */
  boolean isBasic() {
    return switch (this) {
      case BOOT,
          DECLARE,
          IDLE,
          MAKE,
          LEND,
          NOTIFY,
          CLAIM,
          OPEN,
          START,
          START_SAMPLES,
          RUN_SCOPED,
          WAIT ->
          true;
      default -> false;
    };
  }
}
