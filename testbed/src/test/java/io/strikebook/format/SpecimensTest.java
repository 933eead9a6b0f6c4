package io.strikebook.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.strikebook.order.OrderRef;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SpecimensTest {
  @BeforeAll
  static void pinIfAsked() throws IOException {
    PinWriter.ifAsked();
  }

  @Test
  void everyTypeInTheCodecsTableHasASpecimen() throws IOException {
    assertThat(PinWriter.specimens().stream().map(Specimen::type).distinct())
        .as("the pinned types; add new ones with -Dtest=SpecimensTest -Dpin=append")
        .containsExactlyInAnyOrderElementsOf(StoredTypes.BY_ID.keySet());
  }

  @Test
  void everySpecimenReadsAsItWasWritten() throws IOException {
    for (Specimen specimen : PinWriter.specimens()) {
      assertThat(specimen.isReadAsWritten())
          .as("%s reads as %s", specimen, specimen.decoded())
          .isTrue();
    }
  }

  /** Older bytes lack a record's later components, which the rules must never meet as null. */
  @Test
  void aComponentIsNullOnlyWhereItsTypeSaysSo() throws Exception {
    Set<String> nulls = new TreeSet<>();
    for (Specimen specimen : PinWriter.specimens()) {
      if (specimen.instance() instanceof Record value) {
        for (RecordComponent component : value.getClass().getRecordComponents()) {
          Method accessor = component.getAccessor();
          accessor.setAccessible(true);
          if (accessor.invoke(value) == null
              && !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
            nulls.add(specimen.name() + "." + component.getName());
          }
        }
      }
    }
    assertThat(nulls).as("components that need a default in their record's constructor").isEmpty();
  }

  @Test
  void aRecordMayGrowAtItsEndAndChangeInNoOtherWay() throws IOException {
    Specimen ref = Specimen.of(OrderRef.class).get(0);
    assertThat(writtenAs(ref, "[%d, \"text 2\", \"3000\"]").isReadAsWritten()).isTrue();
    assertThat(writtenAs(ref, "[%d, \"text 2\"]").isReadAsWritten()).isTrue();
    assertThat(writtenAs(ref, "[%d, \"3000\", \"text 2\"]").isReadAsWritten()).isFalse();
    assertThat(writtenAs(ref, "[%d, \"text 2\", \"3000\", \"true\"]").isReadAsWritten()).isFalse();
  }

  private static Specimen writtenAs(Specimen specimen, String value) throws IOException {
    JsonNode written = new ObjectMapper().readTree(value.formatted(specimen.type()));
    return new Specimen(specimen.type(), specimen.name(), specimen.base64(), written);
  }
}
