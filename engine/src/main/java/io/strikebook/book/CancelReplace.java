package io.strikebook.book;

import io.strikebook.admission.Admission;
import io.strikebook.machine.Effects;
import io.strikebook.order.OrderEvent;
import io.strikebook.order.OrderRequest;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Reason;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Rule B7: a member's cancels and replaces, which reach an order wherever it waits. */
public final class CancelReplace {
  private static final Refusal UNKNOWN =
      new Refusal(Reason.UNKNOWN_ORDER, "B7", "the order is not live");

  private final Book book;
  private final BookRecorder recorder;
  private final Effects effects;

  public CancelReplace(Book book, BookRecorder recorder, Effects effects) {
    this.book = book;
    this.recorder = recorder;
    this.effects = effects;
  }

  public void cancel(OrderRequest.Cancel cancel) {
    BookOrder order = book.find(cancel.ref());
    if (order == null) {
      recorder.refuse(cancel, UNKNOWN);
      return;
    }
    effects.because(() -> "B7: the member cancels");
    recorder.cancel(order, Reason.USER, cancel.request());
  }

  /**
   * Replaces an order.
   *
   * @param checks the book's checks on entry, for the order with its new terms
   * @return the order, if it must now enter as a new one
   */
  public @Nullable BookOrder replace(
      OrderRequest.Replace replace, BiFunction<BookOrder, Terms, @Nullable Refusal> checks) {
    BookOrder order = book.find(replace.ref());
    if (order == null) {
      recorder.refuse(replace, UNKNOWN);
      return null;
    }
    long filled = order.filled();
    if (replace.quantity() <= filled) {
      effects.because(
          () ->
              "B7: the new total "
                  + replace.quantity()
                  + " is no more than the "
                  + filled
                  + " filled");
      recorder.cancel(order, Reason.USER, replace.request());
      return null;
    }
    Terms terms = order.replacement(replace.quantity(), order.terms.turn(replace.limit()));
    boolean keepsPlace =
        terms.limit() == order.terms.limit() && terms.quantity() < order.terms.quantity();
    if (!keepsPlace) {
      Refusal refusal =
          Admission.terms(book.settings(), book.status().day().date(), terms.turned());
      refusal = refusal != null ? refusal : checks.apply(order, terms);
      if (refusal != null) {
        recorder.refuse(replace, refusal);
        return null;
      }
    }
    effects.because(
        () ->
            keepsPlace
                ? "B7: a smaller quantity at the same limit keeps its place"
                : "B7: enters as a new order");
    recorder.record(new BookFact.Replaced(order.ref, terms.quantity(), terms.limit(), keepsPlace));
    recorder.tell(
        order.ref.member(),
        new OrderEvent.Replaced(order.ref, replace.request(), replace.quantity(), replace.limit()));
    return keepsPlace ? null : order;
  }
}
