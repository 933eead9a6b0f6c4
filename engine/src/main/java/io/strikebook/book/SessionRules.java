package io.strikebook.book;

import static java.util.Objects.requireNonNull;

import io.strikebook.machine.Effects;
import io.strikebook.order.Refusal;
import io.strikebook.order.Terms;
import io.strikebook.protocol.Reason;
import io.strikebook.protocol.TimeInForce;
import io.strikebook.session.SessionMessage;
import io.strikebook.settings.ClassSettings;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rule O1: what sessions and halts do to a book's orders. */
public final class SessionRules {
  /** The refusal of an order that cannot queue. */
  public static final Refusal NOT_OPEN =
      new Refusal(Reason.NOT_OPEN, "O1", "the book is not open for this order, which cannot queue");

  /** Rule P6. */
  public static final Refusal LIMIT_STATE =
      new Refusal(
          Reason.LIMIT_STATE, "P6", "the stock is in a limit state, so an order needs a limit");

  private final Book book;
  private final BookRecorder recorder;
  private final Effects effects;

  public SessionRules(Book book, BookRecorder recorder, Effects effects) {
    this.book = book;
    this.recorder = recorder;
    this.effects = effects;
  }

  /**
   * What the book's own status says against a new or replaced order. Rule P6 refuses a market order
   * in a limit state. Rule B9 refuses a GTD date that is past for a class that has closed before
   * the venue (rule O7).
   */
  public static @Nullable Refusal checkStatus(Book book, Terms terms) {
    LocalDate goodTill = terms.goodTill();
    if (goodTill != null
        && terms.timeInForce() == TimeInForce.GTD
        && goodTill.isBefore(book.status().day().date())) {
      return new Refusal(Reason.INVALID, "B9", "the class has closed for " + goodTill);
    }
    return book.status().limitState() && terms.isMarket() && !terms.isStop() ? LIMIT_STATE : null;
  }

  /** Whether the directive is the regular close. */
  public boolean endsDay(SessionMessage.Directive directive) {
    return book.status().listed()
        && directive.status().day().date().isAfter(book.status().day().date());
  }

  /**
   * Takes the class's word: expires what ends with the day, and queues the rest if trading stops.
   */
  public void follow(SessionMessage.Directive directive) {
    ClassSettings settings = directive.settings();
    if (settings != null && !settings.equals(book.settings())) {
      recorder.record(new BookFact.Configured(settings));
    }
    boolean endsDay = endsDay(directive);
    recorder.record(new BookFact.StatusChanged(directive.status()));
    if (endsDay) {
      expire();
    }
    if (!directive.status().isTrading()) {
      stopTrading();
    }
  }

  /** Rules O1 and D8: the displayed orders return to the queue, which ends their drill-throughs. */
  public void stopTrading() {
    if (!book.isOpen()) {
      return;
    }
    effects.because(() -> "O1: trading has stopped, and orders queue");
    recorder.record(new BookFact.OpenChanged(false));
    for (BookOrder order : book.all()) {
      if (order.location == OrderLocation.BOOK) {
        recorder.move(order, OrderLocation.QUEUE);
      }
    }
  }

  /** Rules S3 and O1: puts an order where it must wait for its time or session, if it must. */
  public boolean deferUntilDue(BookOrder order) {
    if (order.terms.timeInForce() == TimeInForce.CLOSE && !book.status().day().closing()) {
      effects.because(() -> "S3: waits until three minutes before the close");
      recorder.move(order, OrderLocation.CLOSE);
      return true;
    }
    if (!book.isOpenFor(order.terms)) {
      effects.because(() -> "O1: queues until the opening");
      recorder.move(order, OrderLocation.QUEUE);
      return true;
    }
    return false;
  }

  /** The queued orders that take part in the running session, in order of receipt. */
  public List<BookOrder> queued() {
    return book.waiting().in(OrderLocation.QUEUE).stream()
        .filter(order -> book.takesPart(order.terms))
        .toList();
  }

  /** Rule S3: the at-the-close orders whose time has come, in order of receipt. */
  public List<BookOrder> dueAtClose() {
    return book.status().day().closing() ? book.waiting().in(OrderLocation.CLOSE) : List.of();
  }

  /** Rule B9: why an order or a quote is refused, if its expiry time has already come. */
  public @Nullable Refusal checkExpiry(Terms terms) {
    return terms.expiresMillis() == 0 || terms.expiresMillis() > effects.nowMillis()
        ? null
        : new Refusal(
            Reason.INVALID,
            "B9",
            "the expiry time "
                + Instant.ofEpochMilli(terms.expiresMillis())
                + " has passed (tag 126 or 62)");
  }

  /** Rule B9: cancels the orders whose expiry time comes first. */
  public void expireNext() {
    effects.because(() -> "B9: its expiry time has come");
    book.instructions().expiringNext().forEach(order -> recorder.cancel(order, Reason.EXPIRED));
  }

  private void expire() {
    boolean listed = book.status().listed();
    effects.because(
        () -> listed ? "O1: ends with the regular session" : "O1: the series has expired");
    for (BookOrder order : book.all()) {
      if (!listed || !livesOn(order.terms, book.status().day().date())) {
        recorder.cancel(order, Reason.EXPIRED);
      }
    }
  }

  private static boolean livesOn(Terms terms, LocalDate nextDay) {
    return terms.timeInForce() == TimeInForce.GTC
        || (terms.timeInForce() == TimeInForce.GTD
            && !requireNonNull(terms.goodTill()).isBefore(nextDay));
  }
}
