package io.strikebook.order;

import static io.strikebook.protocol.Price.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.protocol.SelfTradePrevention;
import io.strikebook.protocol.Side;
import io.strikebook.protocol.StockMark;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TermsTest {
  /** The audit turns what a member sent, and compares that with what the book stored. */
  @Test
  void aReversedOrderOfFormat1TurnsIntoWhatFormat1StoredForItsBook() throws Exception {
    assertThat(asFormat1(Side.BUY, 500).turned()).isEqualTo(asFormat1(Side.SELL, -500));
  }

  /** A replace and a reversed strategy copy the terms, and would drop what the copy leaves out. */
  @Test
  void aCopyKeepsEveryInstruction() throws ReflectiveOperationException {
    Terms.Builder builder = Terms.builder(Side.BUY, 1, 1);
    for (Method setter : Terms.Builder.class.getMethods()) {
      if (setter.getReturnType() == Terms.Builder.class) {
        List<?> values = samples(setter.getParameterTypes()[0]);
        assertThat(values).as("samples for " + setter.getName()).isNotEmpty();
        for (Object value : values) {
          setter.invoke(builder, value);
          Terms terms = builder.build();
          assertThat(terms.toBuilder().build()).as(setter.getName()).isEqualTo(terms);
        }
      }
    }
  }

  private static List<?> samples(Class<?> type) {
    return type.isEnum()
        ? List.of(type.getEnumConstants())
        : Stream.of(
                true,
                false,
                7L,
                "FIRM3",
                LocalDate.of(2027, 1, 4),
                new SelfTradePrevention(SelfTradePrevention.Action.BOTH, "G"))
            .filter(MethodType.methodType(type).wrap().returnType()::isInstance)
            .toList();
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
