package io.strikebook.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.strikebook.machine.Address;
import io.strikebook.machine.Effects;
import io.strikebook.machine.Machine;
import io.strikebook.scenario.Outcome;
import io.strikebook.scenario.WrappedVenue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What holds of the real machines on any flow, also where the rules leave the answers open. */
class PropertiesTest {
  @ParameterizedTest
  @EnumSource
  void booksStayUncrossedConserveQuantityAndKeepToTheirPrices(Mix mix) {
    Seeds.assertAllPass(mix, 60, statements -> inspect(statements, UnaryOperator.identity()));
  }

  @ParameterizedTest
  @EnumSource
  void rebuiltMachinesHaveTheSameStateAndGiveTheSameAnswers(Mix mix) {
    Seeds.assertAllPass(mix, 40, statements -> rebuild(statements, UnaryOperator.identity()));
  }

  @ParameterizedTest
  @EnumSource
  void eachPropertyCatchesItsDefect(Defect defect) {
    Stream<String> complaints =
        LongStream.range(0, 200)
            .mapToObj(seed -> RandomFlow.scenario(seed, Mix.SIMPLE))
            .flatMap(
                flow ->
                    inspect(flow, defect::inject).or(() -> rebuild(flow, defect::inject)).stream());
    assertThat(complaints.filter(text -> text.contains(defect.complaint)).findFirst()).isPresent();
  }

  static Optional<String> inspect(
      List<String> statements, UnaryOperator<BiFunction<Address, Effects, Machine>> machines) {
    Map<String, Long> positions = new HashMap<>();
    return faultOf(
        () ->
            WrappedVenue.replay(
                statements,
                real ->
                    (address, effects) ->
                        address.kind() == Address.Kind.SERIES
                                || address.kind() == Address.Kind.STRATEGY
                            ? new Inspector(address, effects, machines.apply(real), positions)
                            : real.apply(address, effects),
                () ->
                    assertThat(positions.values())
                        .as("bought less sold")
                        .allMatch(net -> net == 0)));
  }

  static Optional<String> rebuild(
      List<String> statements, UnaryOperator<BiFunction<Address, Effects, Machine>> machines) {
    return faultOf(
        () -> {
          List<Outcome> live = WrappedVenue.replay(statements, machines, () -> {});
          List<Outcome> rebuilt =
              WrappedVenue.replay(
                  statements,
                  real -> (address, effects) -> new Rebuilt(address, effects, machines.apply(real)),
                  () -> {});
          assertThat(rebuilt).as("rebuilt machines answer as live ones do").isEqualTo(live);
        });
  }

  private static Optional<String> faultOf(Runnable run) {
    return Optional.ofNullable(catchThrowable(run::run))
        .map(
            fault -> "# " + fault + (fault.getCause() == null ? "" : ", from " + fault.getCause()));
  }
}
