package io.strikebook.order;

import static io.strikebook.order.OrderInstruction.CAPACITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.strikebook.protocol.Capacity;
import io.strikebook.protocol.Side;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OrderInstructionTest {
  private static final Set<String> FIELDS_OF_A_REPLACE =
      Set.of("side", "quantity", "limit", "stop", "timeInForce");

  /** An instruction that is missing here could be changed by a replace, and dropped in silence. */
  @Test
  void aReplaceComparesEveryInstructionThatTheBuilderSets() {
    long settable =
        Stream.of(Terms.Builder.class.getMethods())
            .filter(method -> method.getReturnType() == Terms.Builder.class)
            .map(Method::getName)
            .filter(name -> !FIELDS_OF_A_REPLACE.contains(name) && !name.equals("complex"))
            .count();
    assertThat(OrderInstruction.values()).hasSize((int) settable);
  }

  @Test
  void aDefaultCountsOnlyWhereItIsSpeltOut() {
    Terms plain = Terms.builder(Side.BUY, 1, 1).build();
    Terms customer = plain.toBuilder().capacity(Capacity.PRIORITY_CUSTOMER).build();
    assertThat(OrderInstruction.firstChanged(customer, plain, List.of())).isNull();
    assertThat(OrderInstruction.firstChanged(customer, plain, List.of(CAPACITY)))
        .isEqualTo(CAPACITY);
    assertThat(OrderInstruction.firstChanged(plain, customer, List.of())).isEqualTo(CAPACITY);
  }
}
