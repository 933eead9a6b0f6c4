package io.strikebook.codec;

import static io.strikebook.protocol.Price.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.KryoException;
import io.strikebook.link.LinkPosition;
import io.strikebook.link.Step;
import io.strikebook.machine.Address;
import io.strikebook.session.Schedule;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CodecTest {
  private enum Early {
    RED
  }

  private enum Late {
    RED,
    GREEN
  }

  private record First(long price, Early colour) {}

  private record Recoloured(long price, Late colour) {}

  private record Second(
      long price, Late colour, int size, boolean firm, String note, List<Long> legs) {}

  private record Everything(
      List<Long> numbers, Map<String, Integer> map, Set<String> set, LocalDate date, First none) {}

  private static Codec codecOf(Class<?> type) {
    return new Codec(Map.of(10, type));
  }

  @Test
  void componentsThatARecordHasGainedGetTheirDefaults() {
    byte[] old = codecOf(First.class).encode(new First(105, Early.RED));

    assertThat(codecOf(Second.class).decode(old, Second.class))
        .isEqualTo(new Second(105, Late.RED, 0, false, null, List.of()));
  }

  @Test
  void whatALaterReleaseWroteIsRefused() {
    byte[] longer = codecOf(Second.class).encode(new Second(1, Late.RED, 2, true, "", List.of()));
    byte[] newConstant = codecOf(Recoloured.class).encode(new Recoloured(1, Late.GREEN));

    for (byte[] later : List.of(longer, newConstant)) {
      assertThatThrownBy(() -> codecOf(First.class).decode(later, First.class))
          .hasMessageContaining("written by a later release");
    }
  }

  @Test
  void aTypeWithoutAnIdIsRefusedAndLeavesTheCodecSound() {
    Codec codec = codecOf(First.class);
    assertThatThrownBy(() -> codec.encode(new Recoloured(1, Late.RED)))
        .hasMessageContaining("is not in types.txt");

    First first = new First(1, Early.RED);
    assertThat(codec.decode(codec.encode(first), First.class)).isEqualTo(first);
  }

  @Test
  void extremesSurviveAndCollectionsKeepTheirOrderAndCannotChange() {
    Map<String, Integer> map = new LinkedHashMap<>();
    List.of("z", "a", "é\uD83D\uDE00", "").forEach(key -> map.put(key, Integer.MIN_VALUE));
    List<Long> numbers = List.of(Long.MIN_VALUE, Long.MIN_VALUE + 1, -1L, 0L, Long.MAX_VALUE);
    Everything value = new Everything(numbers, map, map.keySet(), LocalDate.of(1969, 1, 1), null);
    Codec codec = codecOf(Everything.class);

    Everything read = codec.decode(codec.encode(value), Everything.class);

    assertThat(read).isEqualTo(value);
    assertThat(read.map().keySet()).containsExactlyElementsOf(map.keySet());
    assertThat(read.set()).containsExactlyElementsOf(map.keySet());
    assertThat(read.numbers()).isUnmodifiable();
    assertThat(read.map()).isUnmodifiable();
  }

  @Test
  void aMissingPriceAndARepeatedStringTakeOneByteEach() {
    Codec codec = codecOf(Everything.class);
    Everything value = new Everything(null, Map.of("FIRM1", 1), Set.of("FIRM1"), null, null);

    assertThat(HexFormat.of().formatHex(codecOf(First.class).encode(new First(NONE, Early.RED))))
        .isEqualTo("0c030101");
    assertThat(HexFormat.of().formatHex(codec.encode(value)))
        .isEqualTo("0c060002014649524db1010402020000");
  }

  @Test
  void bytesThatAreCutShortOrRunOnAreRefused() {
    Step row =
        new Step(
            5, 1, List.of(), List.of(), List.of(new LinkPosition(Address.VENUE, 7)), List.of());
    byte[] whole = Codec.STANDARD.encode(row);
    assertThat(Codec.STANDARD.decode(whole, Step.class)).isEqualTo(row);

    IntStream.rangeClosed(0, whole.length + 1)
        .filter(length -> length != whole.length)
        .forEach(
            length ->
                assertThatThrownBy(
                        () -> Codec.STANDARD.decode(Arrays.copyOf(whole, length), Step.class))
                    .isInstanceOf(KryoException.class));
  }

  @Test
  void everyRecordOfTheTableComesBackEqual() throws ReflectiveOperationException {
    Collection<Class<?>> types = TypeTable.checkedIn().classesById().values();
    assertThat(types).hasSizeGreaterThan(100);
    for (Class<?> type : types) {
      Object value = new Samples(types).of(type);
      assertThat(Codec.STANDARD.decode(Codec.STANDARD.encode(value), Object.class))
          .isEqualTo(value);
    }
  }

  /** Fills records with rising numbers, so that two components that swap places are noticed. */
  private static final class Samples {
    private final Collection<Class<?>> types;
    private final List<Class<?>> unfinished = new ArrayList<>();
    private int count;

    Samples(Collection<Class<?>> types) {
      this.types = types;
    }

    Object of(Type type) throws ReflectiveOperationException {
      count++;
      if (type instanceof ParameterizedType generic) {
        Object first = of(generic.getActualTypeArguments()[0]);
        if (generic.getRawType().equals(Map.class)) {
          return Map.of(first, of(generic.getActualTypeArguments()[1]));
        }
        return generic.getRawType().equals(Set.class) ? Set.of(first) : List.of(first);
      }
      Class<?> plain = (Class<?>) type;
      if (plain == Schedule.class) {
        return new Schedule(1, 2, 30, 90, List.of(LocalDate.EPOCH), Map.of(LocalDate.EPOCH, 60));
      } else if (plain.isEnum()) {
        return plain.getEnumConstants()[count % plain.getEnumConstants().length];
      } else if (plain.isInterface()) {
        return of(simplest(plain));
      } else if (plain.isRecord()) {
        return record(plain);
      }
      return switch (plain.getSimpleName()) {
        case "long", "Long" -> (Object) (1_000L * count);
        case "int", "Integer" -> (Object) count;
        case "boolean", "Boolean" -> (Object) (count % 2 == 0);
        case "LocalDate" -> LocalDate.of(2027, 1, 1).plusDays(count);
        default -> "S" + count;
      };
    }

    private Class<?> simplest(Class<?> parent) {
      return types.stream()
          .filter(each -> each.isRecord() && parent.isAssignableFrom(each))
          .filter(each -> !unfinished.contains(each))
          .min(Comparator.comparingInt(each -> each.getRecordComponents().length))
          .orElseThrow();
    }

    private Object record(Class<?> type) throws ReflectiveOperationException {
      List<Object> values = new ArrayList<>();
      unfinished.add(type);
      for (RecordComponent component : type.getRecordComponents()) {
        values.add(of(component.getGenericType()));
      }
      unfinished.remove(type);
      Constructor<?> canonical =
          type.getDeclaredConstructor(
              Stream.of(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new));
      canonical.setAccessible(true);
      return canonical.newInstance(values.toArray());
    }
  }
}
