package io.strikebook.order;

import static io.strikebook.protocol.Price.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TermsTest {
  /** The audit turns what a member sent, and compares that with what the book stored. */
  @Test
  void aReversedOrderOfFormat1TurnsIntoWhatFormat1StoredForItsBook() throws Exception {
    assertThat(asFormat1(Side.BUY, 500).turned()).isEqualTo(asFormat1(Side.SELL, -500));
  }

  /** Format 1 had the firm among the complex terms, and none of its own. */
  private static Terms asFormat1(Side side, long limit) throws ReflectiveOperationException {
    Terms today = Terms.builder(side, 10, limit).build();
    List<Object> parts = new ArrayList<>();
    for (RecordComponent part : Terms.class.getRecordComponents()) {
      parts.add(
          switch (part.getName()) {
            case "complex" ->
                new ComplexTerms(true, "FIRM3", NONE, NONE, true, false, StockMark.LONG);
            case "firm" -> null;
            default -> part.getAccessor().invoke(today);
          });
    }
    return (Terms) Terms.class.getConstructors()[0].newInstance(parts.toArray());
  }
}
