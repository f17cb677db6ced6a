package dev.gapless.api;

/** Ends long work when the time limit has passed or the user has cancelled. Let it propagate. */
public final class StoppedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Status status;

  /** Work that ends with {@link Status#TIME_LIMIT} or {@link Status#CANCELLED}. */
  public StoppedException(Status status) {
    super(status.key(), null, false, false);
    this.status = status;
  }

  /** Why the work ended. */
  public Status status() {
    return status;
  }
}
