package io.strikebook.multinode;

import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test three members, one on each node. */
abstract class ThreeMemberCases {
  final ThreeNodes venue;
  FixMember broker;
  FixMember maker;
  FixMember rival;

  ThreeMemberCases(ThreeNodes venue) {
    this.venue = venue;
  }

  @BeforeEach
  void logOn() throws IOException, InterruptedException {
    broker = venue.firm("FIRM1", 0);
    maker = venue.firm("FIRM2", 1);
    rival = venue.firm("FIRM3", 2);
  }

  @AfterEach
  void logOut() {
    Stream.of(broker, maker, rival).parallel().filter(Objects::nonNull).forEach(FixMember::close);
  }
}
